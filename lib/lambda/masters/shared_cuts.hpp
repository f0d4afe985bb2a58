// Cutting one segment into as many pieces in every master. The masters' cuts are merged into one
// ordered list of slots, and a master that has no cut for a slot is cut between its neighbours.
#pragma once

#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct SharedCut {
  double t;
  bool is_own;  // else the master is cut there only because another is
};

// From each master's own cuts, ascending within (0, 1), to lists of one length that contain them.
// Cuts of different masters that lie near each other count as one.
std::vector<std::vector<SharedCut>> share_cuts(const std::vector<std::vector<double>>& own);

}  // namespace CONIFY_NAMESPACE
