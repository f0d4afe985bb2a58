// Arcs as runs of conics.
#pragma once

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// Replaces each arc by the conics that trace it exactly, unless it is one that `stays`.
void arcs_to_conics(Outline& outline, bool (*stays)(const Arc&) = nullptr);

// The conic at `first` and those that continue it.
std::vector<Conic> conic_run(const std::vector<Segment>& segments, std::size_t first);

}  // namespace CONIFY_NAMESPACE
