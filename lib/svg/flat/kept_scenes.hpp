// What flattening keeps of a document, so that nothing is lost.
#pragma once

#include "svg/flat/scene.hpp"

namespace CONIFY_NAMESPACE {

struct KeptScenes {
  Scene picture;
  std::vector<Scene> symbols{};  // all of them, if the picture does not use one

  bool is_sheet() const { return picture.shapes.empty() && !symbols.empty(); }
};

// Throws if the document draws nothing, and holds something that would be lost.
KeptScenes read_kept_scenes(const Resolved& document);

}  // namespace CONIFY_NAMESPACE
