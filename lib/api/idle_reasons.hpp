// Why an option can have no effect. Each gives an empty text if it may have one.
#pragma once

#include "api/option_table.hpp"

namespace conify::idle {

std::string_view without_svg(const Situation& now);
std::string_view without_font(const Situation& now);
std::string_view without_written_font(const Situation& now);
std::string_view without_icon_font(const Situation& now);
std::string_view without_icon_css(const Situation& now);

std::string_view stroke_width(const Situation& now);
std::string_view tolerance(const Situation& now);
std::string_view without_lambda(const Situation& now);
std::string_view outline_strokes(const Situation& now);
std::string_view curves(const Situation& now);
std::string_view simplify(const Situation& now);
std::string_view detach(const Situation& now);
std::string_view box(const Situation& now);

}  // namespace conify::idle
