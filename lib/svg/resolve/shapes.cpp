#include "svg/resolve/shapes.hpp"

#include "outline/contours.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"
#include "svg/path/reader.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void arc_to(Contour& contour, Point radii, Point to, bool continues = false) {
  contour.segments.push_back({Arc{end_point(contour), to, radii, 0, false, true}, continues});
}

class ShapeReader {
 public:
  ShapeReader(const Tree& tree, const Inheritance& inheritance, ElementId id,
              const Inherited& state, bool takes_css)
      : tree_(tree), inheritance_(inheritance), id_(id), state_(state), takes_css_(takes_css) {}

  Shape read() && {
    const std::string_view name = tree_[id_].name;
    const ShapeKind& kind = *outline_kind(tree_, id_);
    if (kind.is_path()) path();
    if (name == "circle" || name == "ellipse") ellipse(name == "circle");
    if (name == "rect") rect();
    if (name == "line") line();
    if (name == "polyline" || name == "polygon") polyline(name == "polygon");
    for (const Attribute& attribute : tree_.attributes(id_)) {
      if (attribute.known || !kind.has_geometry(attribute.name)) continue;
      shape_ = {};
      shape_.is_guess = false;
      shape_.uncertainty =
          fmt::format("its {} refers to an entity that is not in the file", attribute.name);
    }
    return std::move(shape_);
  }

 private:
  // Nothing if it is absent or auto.
  std::optional<double> length(std::string_view name, Axis axis, bool may_be_negative) {
    const LengthBasis basis = inheritance_.basis(state_, axis);
    const PropertyRow* row = takes_css_ ? find_property(name) : nullptr;
    const Computed* styled = row != nullptr ? &state_.style[row->property] : nullptr;
    const bool is_styled = styled != nullptr && (styled->is_set || styled->doubt.is_unknown);
    const std::string_view text = is_styled ? styled->text : tree_.value(id_, name);
    if (is_styled ? styled->is("auto") : text.empty() || (text == "auto" && !may_be_negative))
      return std::nullopt;
    std::optional<Range> range = is_styled ? std::nullopt : parse_length(text, basis);
    if (is_styled && styled->get<Length>() != nullptr && !styled->doubt.is_unknown)
      range = styled->get<Length>()->resolved(basis.percent);
    if (!range || !std::isfinite(range->low + range->high) ||
        (range->high < 0 && !may_be_negative)) {
      shape_.uncertainty =
          fmt::format("{}={} is not a length that conify can use", name, in_quotes(text));
      shape_.is_guess = false;
      return std::nullopt;
    }
    if (!range->is_exact())
      shape_.uncertainty = fmt::format("{}={} depends on the viewer, or on where the shape is used",
                                       name, in_quotes(text));
    return range->high;
  }

  Point position(std::string_view x, std::string_view y) {
    return {length(x, Axis::horizontal, true).value_or(0),
            length(y, Axis::vertical, true).value_or(0)};
  }

  // A missing radius equals the other.
  Point radii() {
    const auto rx = length("rx", Axis::horizontal, false), ry = length("ry", Axis::vertical, false);
    return {rx.value_or(ry.value_or(0)), ry.value_or(rx.value_or(0))};
  }

  void path() {
    const std::string_view data = tree_.value(id_, "d");
    if (data == "none") return;
    PathData path = read_path(data);
    shape_.contours = std::move(path.contours);
    shape_.vertices = path.vertices;
    if (!path.unread.empty())
      shape_.fault = fmt::format(
          "the path data has an error at {}; like a renderer, conify takes only what stands before "
          "it",
          in_quotes(path.unread));
  }

  void ellipse(bool circle) {
    const Point c = position("cx", "cy");
    const double radius = circle ? length("r", Axis::diagonal, false).value_or(0) : 0;
    const Point r = circle ? Point{radius, radius} : radii();
    if (!(r.x > 0 && r.y > 0)) return;
    Contour contour{{c.x + r.x, c.y}, {}, true};
    arc_to(contour, r, {c.x, c.y + r.y});
    for (const Point to : {Point{c.x - r.x, c.y}, Point{c.x, c.y - r.y}, contour.start})
      arc_to(contour, r, to, true);
    shape_.contours.push_back(std::move(contour));
  }

  void rect() {
    const Point low = position("x", "y");
    const Point extent{length("width", Axis::horizontal, false).value_or(0),
                       length("height", Axis::vertical, false).value_or(0)};
    Point r = radii();
    if (!(extent.x > 0 && extent.y > 0)) return;
    const bool round = r.x > 0 && r.y > 0;
    r = round ? Point{std::min(r.x, extent.x / 2), std::min(r.y, extent.y / 2)} : Point{};
    const Point high = low + extent, near = low + r;
    const Point far{2 * r.x < extent.x ? high.x - r.x : near.x,
                    2 * r.y < extent.y ? high.y - r.y : near.y};
    Contour contour{{near.x, low.y}, {}, true};
    const auto side = [&](Point corner_start, Point corner_end) {
      if (corner_start != end_point(contour)) line_to(contour, corner_start);
      if (round) arc_to(contour, r, corner_end);
    };
    side({far.x, low.y}, {high.x, near.y});
    side({high.x, far.y}, {far.x, high.y});
    side({near.x, high.y}, {low.x, far.y});
    side({low.x, near.y}, contour.start);
    drop_closing_line(contour);
    shape_.contours.push_back(std::move(contour));
  }

  void line() {
    line_to(shape_.contours.emplace_back(Contour{position("x1", "y1")}), position("x2", "y2"));
    shape_.vertices = 2;
  }

  void polyline(bool closed) {
    std::vector<Contour>& contours = shape_.contours;
    for (Scanner in(tree_.value(id_, "points")); !in.done(); in.skip_separator()) {
      const std::string_view rest = in.rest();
      Point p;
      const bool has_x = in.number(p.x);
      in.skip_separator();
      if (!has_x || !in.number(p.y)) {
        shape_.fault = fmt::format("its points have an error at {}", in_quotes(rest));
        break;
      }
      if (contours.empty()) {
        contours.push_back({p, {}, closed});
      } else {
        line_to(contours[0], p);
      }
      ++shape_.vertices;
    }
    if (closed) ++shape_.vertices;
  }

  const Tree& tree_;
  const Inheritance& inheritance_;
  ElementId id_;
  const Inherited& state_;
  bool takes_css_;
  Shape shape_;
};

}  // namespace

Shape read_shape(const Tree& tree, const Inheritance& inheritance, ElementId id,
                 const Inherited& state, bool takes_css) {
  return ShapeReader(tree, inheritance, id, state, takes_css).read();
}

}  // namespace CONIFY_NAMESPACE
