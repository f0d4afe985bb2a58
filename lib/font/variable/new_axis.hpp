// What the tables other than the outlines need for the axis LMBD.
#pragma once

#include "font/truetype/tables.hpp"
#include "font/variable/region.hpp"
#include "lambda/masters/axis.hpp"

namespace CONIFY_NAMESPACE {

// After avar, the stops lie evenly on each side of the default.
Tent tent_of(const AxisTent& tent, const AxisStops& scale);

// Throws unless the font can gain the axis.
void require_room_for_axis(const Tables& tables);

// It becomes the last axis. gvar is left to the caller.
void add_lambda_axis(const AxisStops& scale, Tables& tables, std::vector<Diagnostic>& notes);

}  // namespace CONIFY_NAMESPACE
