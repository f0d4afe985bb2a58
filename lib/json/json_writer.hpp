#pragma once

#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

// A description of the outlines for people and scripts; docs/formats.md defines it.
std::unique_ptr<Writer> json_writer(const Canvas& canvas);

}  // namespace CONIFY_NAMESPACE
