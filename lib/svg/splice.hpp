// Writes a document's own bytes, with only the geometry of the changed shapes replaced.
#pragma once

#include "stream/job.hpp"
#include "svg/svg_source.hpp"

namespace CONIFY_NAMESPACE {

Conversion splice(const SvgSource& source, const Job& job);

}  // namespace CONIFY_NAMESPACE
