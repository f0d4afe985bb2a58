#include "api/c_paint.hpp"

#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

conify_paint to_c_paint(const Paint& paint) {
  conify_paint out{};
  out.size = sizeof out;
  const auto put = [&]<class Field>(std::uint32_t bit, const auto& part, Field& field) {
    if (!part) return;
    out.known |= bit;
    field = static_cast<Field>(*part);
  };
  const Stroke& stroke = paint.stroke;
  put(CONIFY_PAINT_FILLED, paint.filled, out.filled);
  put(CONIFY_PAINT_FILL_RULE, paint.fill_rule, out.fill_rule);
  put(CONIFY_PAINT_STROKED, paint.stroked, out.stroked);
  put(CONIFY_PAINT_WIDTH, stroke.width, out.width);
  put(CONIFY_PAINT_CAP, stroke.cap, out.cap);
  put(CONIFY_PAINT_JOIN, stroke.join, out.join);
  put(CONIFY_PAINT_MITER_LIMIT, stroke.miter_limit, out.miter_limit);
  put(CONIFY_PAINT_DASH_OFFSET, stroke.dash_offset, out.dash_offset);
  if (stroke.dashes) {
    out.known |= CONIFY_PAINT_DASHES;
    out.dashes = stroke.dashes->data();
    out.dash_count = stroke.dashes->size();
  }
  return out;
}

void require_size(const conify_paint& paint) {
  if (paint.size < sizeof paint)
    throw Error(Code::invalid_argument, "the size of a conify_paint is not set");
}

Paint from_c_paint(const conify_paint& given) {
  require_size(given);
  const auto knows = [&](std::uint32_t bit) { return (given.known & bit) != 0; };
  const auto keyword = [&]<class Enum>(std::uint32_t bit, std::uint32_t value, Enum last) {
    if (knows(bit) && value > static_cast<std::uint32_t>(last))
      throw Error(Code::invalid_argument, "a paint has an unknown fill rule, cap or join");
    return knows(bit) ? std::optional(static_cast<Enum>(value)) : std::nullopt;
  };
  const auto part = [&](std::uint32_t bit, auto value) {
    return knows(bit) ? std::optional(value) : std::nullopt;
  };
  Paint paint{.filled = part(CONIFY_PAINT_FILLED, given.filled != 0),
              .fill_rule = keyword(CONIFY_PAINT_FILL_RULE, given.fill_rule, FillRule::evenodd),
              .stroked = part(CONIFY_PAINT_STROKED, given.stroked != 0),
              .stroke = {.width = part(CONIFY_PAINT_WIDTH, given.width),
                         .cap = keyword(CONIFY_PAINT_CAP, given.cap, LineCap::square),
                         .join = keyword(CONIFY_PAINT_JOIN, given.join, LineJoin::bevel),
                         .miter_limit = part(CONIFY_PAINT_MITER_LIMIT, given.miter_limit),
                         .dash_offset = part(CONIFY_PAINT_DASH_OFFSET, given.dash_offset)}};
  if (!knows(CONIFY_PAINT_DASHES)) return paint;
  if (given.dashes == nullptr && given.dash_count > 0)
    throw Error(Code::invalid_argument, "a paint's dashes are missing");
  paint.stroke.dashes.emplace(given.dashes, given.dashes + given.dash_count);
  return paint;
}

}  // namespace CONIFY_NAMESPACE
