#pragma once

#include "stream/source.hpp"

namespace conify {

// A description of the outlines for people and scripts; docs/formats.md defines it.
std::unique_ptr<Writer> json_writer(const Canvas& canvas);

}  // namespace conify
