// A seam is written once, as a path of its own, and read back. Each shape that has it then spells
// those numbers again, in its own direction.
#pragma once

#include "svg/path/writer.hpp"

namespace CONIFY_NAMESPACE {

// Prints those of the seams that have not been printed. `write` gets one that has to be fitted.
void print_seams(const seams::Constraints& constraints, const LastFit& last_fit,
                 const std::function<WrittenPath(const seams::Seam&)>& write);

// By the plain writer.
WrittenPath write_seam(const seams::Seam& seam, const LastFit& last_fit);

// The most that any pin or printed seam has.
int decimals_of(const seams::Constraints& constraints);

}  // namespace CONIFY_NAMESPACE
