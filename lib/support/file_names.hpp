#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Makes file names, without an extension, that are safe on every common file system and distinct
// also where case is ignored. As in UFO fonts, a capital is followed by an underscore: A_, a.
class FileNames {
 public:
  std::string claim(std::string_view name);

 private:
  std::unordered_map<std::string, unsigned> uses_;
};

}  // namespace CONIFY_NAMESPACE
