// In the arrangement of both paths, a contact is a run of vertices and edges that they share. The
// true curves then say where in that run it is.
#include "regions/contacts.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"
#include "outline/joints.hpp"
#include "regions/meeting.hpp"
#include "regions/planar.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// At a tangency, each step of Newton's method only halves the distance to the place.
constexpr int steps_to_a_tangency = 40;
// In limits. Two nodes that are nearer are one place, and no stretch.
constexpr double shortest_stretch = 2;

// An edge of each path at a vertex that they share.
struct Touch {
  Point vertex;
  const GridEdge *own, *other;
  Parameters at;
  double gap;
  bool is_at_node;
};

class ContactFinder {
 public:
  ContactFinder(const ContourList& contours, std::size_t own_count, std::optional<Winding> fill,
                double limit)
      : contours_(contours),
        polygons_(polygons_of(contours, {limit})),
        arrangement_(arrangement_of(planar_edges(polygons_, polygons_.accuracy.weld()))),
        own_(own_count),
        is_shared_(arrangement_.edges.size()),
        is_inside_(arrangement_.edges.size()) {
    Painting painting{{{Winding::nonzero, false}, {fill.value_or(Winding::nonzero)}}};
    painting.layer_of.resize(own_count, 0);
    painting.layer_of.resize(contours.size(), 1);
    const Sides painted = painted_sides(polygons_, arrangement_, painting);
    const auto is_other = [&](Index edge) {
      return contour_of(edge) >= own_count && (fill || is_drawn(edge));
    };
    for (std::size_t b = 0; b < painted.size(); ++b) {
      const Bundle& bundle = arrangement_.bundles[b];
      const bool is_shared = ranges::any_of(arrangement_.members_of(bundle), is_other);
      for (const Index edge : arrangement_.members_of(bundle)) {
        is_shared_[edge] = is_shared;
        is_inside_[edge] = painted[b] || is_painted_right(bundle, painted);
      }
    }
    for (Index i = 0; i < arrangement_.edges.size(); ++i) {
      const GridEdge& edge = arrangement_.edges[i];
      if (is_other(i)) others_.insert(others_.end(), {{edge.a, &edge}, {edge.b, &edge}});
      if (contour_of(i) < own_count && is_drawn(i)) own_[contour_of(i)].push_back(i);
    }
    ranges::heap_sort(others_, [](const End& a, const End& b) {
      return a.first != b.first ? by_vertex(a, b) : a.second < b.second;
    });
  }

  std::vector<Contact> along(std::size_t contour) const {
    const std::vector<Index>& edges = own_[contour];
    const bool is_closed = contours_[contour]->closed;
    const std::size_t count = edges.size(), vertices = is_closed || count == 0 ? count : count + 1;
    std::vector<Contact> contacts;
    // The vertex i lies between the edges i - 1 and i.
    for (const Run run : runs(vertices, is_closed, [&](std::size_t i, std::size_t /*next*/) {
           return is_shared_[edges[i]];
         })) {
      std::vector<Touch> touches;
      for (std::size_t i = run.first; i < run.last; ++i) {
        if (is_closed || i > 0) add_touches(edges[(i + count - 1) % count], &GridEdge::b, touches);
        if (is_closed || i < count) add_touches(edges[i % count], &GridEdge::a, touches);
      }
      if (touches.empty()) continue;
      const bool leads_inside =
          is_inside_[edges[is_closed ? (run.last - 1) % count : std::min(run.last, count) - 1]];
      const bool is_whole_loop = is_closed && is_shared_[edges[(run.last - 1) % count]];
      if (const auto ends = is_whole_loop ? std::nullopt : stretch_in(touches)) {
        contacts.push_back(
            contact_at(ends->first, is_inside_[edges[(run.first + run.last - 1) / 2 % count]]));
        contacts.push_back(contact_at(ends->second, leads_inside));
      } else {
        contacts.push_back(contact_at(nearest_of(touches), leads_inside));
      }
    }
    return contacts;
  }

 private:
  using End = std::pair<Point, const GridEdge*>;

  static bool by_vertex(const End& a, const End& b) { return precedes(a.first, b.first); }

  const SourceCurve& curve_of(const GridEdge& edge) const { return polygons_.curves[edge.curve]; }
  Index contour_of(Index edge) const { return curve_of(arrangement_.edges[edge]).contour; }
  bool is_drawn(Index edge) const {
    return curve_of(arrangement_.edges[edge]).segment != nullptr ||
           contours_[contour_of(edge)]->closed;
  }

  std::optional<double> node_near(const GridEdge& edge, Point p) const {
    const Bezier& bezier = curve_of(edge).bezier;
    const double reach = 2 * polygons_.accuracy.weld();
    if (edge.from == 0 && distance(bezier.start(), p) <= reach) return 0;
    if (edge.to == 1 && distance(bezier.end(), p) <= reach) return 1;
    return std::nullopt;
  }

  void add_touches(Index edge, Point GridEdge::*end, std::vector<Touch>& out) const {
    const GridEdge& own = arrangement_.edges[edge];
    const Point vertex = polygons_.grid.position(own.*end);
    const auto [first, last] =
        std::equal_range(others_.begin(), others_.end(), End(own.*end, nullptr), by_vertex);
    for (auto each = first; each != last; ++each) {
      const GridEdge& other = *each->second;
      const Bezier &a = curve_of(own).bezier, &b = curve_of(other).bezier;
      const std::optional<double> own_node = node_near(own, vertex),
                                  other_node = node_near(other, vertex);
      const double s = own_node ? *own_node
                                : parameter_across(polygons_, own,
                                                   other_node ? point_at(b, *other_node) : vertex);
      const double t =
          other_node ? *other_node : parameter_across(polygons_, other, point_at(a, s));
      out.push_back({vertex,
                     &own,
                     &other,
                     {s, t},
                     distance(point_at(a, s), point_at(b, t)),
                     own_node || other_node});
    }
  }

  // Curves that coincide do so from a node to a node.
  std::optional<std::pair<Touch, Touch>> stretch_in(std::span<const Touch> touches) const {
    const auto first = ranges::find_if(touches, &Touch::is_at_node);
    if (first == touches.end()) return std::nullopt;
    const auto last =
        std::find_if(touches.rbegin(), touches.rend(), std::mem_fn(&Touch::is_at_node));
    const bool is_long = std::any_of(first, last.base(), [&](const Touch& touch) {
      return distance(touch.vertex, first->vertex) > shortest_stretch * polygons_.accuracy.limit;
    });
    return is_long ? std::optional(std::pair(*first, *last)) : std::nullopt;
  }

  // The true crossing or tangency, if there is one.
  Touch nearest_of(std::span<const Touch> touches) const {
    const double limit = polygons_.accuracy.limit;
    Box run;
    for (const Touch& touch : touches) run = unite(run, touch.vertex);
    const Touch& nearest =
        *std::min_element(touches.begin(), touches.end(),
                          [](const Touch& a, const Touch& b) { return a.gap < b.gap; });
    for (Touch touch : touches) {
      if (touch.vertex != nearest.vertex) continue;
      const RationalCurve own(curve_of(*touch.own).bezier, touch.vertex),
          other(curve_of(*touch.other).bezier, touch.vertex);
      const auto at =
          crossing_near(own, other, touch.at, 1e-11 * limit + 1e-15 * magnitude(touch.vertex),
                        steps_to_a_tangency);
      if (!at || squared_gap(run, touch.vertex + own.at(at->s).position) > square(2 * limit))
        continue;
      touch.at = *at;
      return touch;
    }
    return nearest;
  }

  Contact contact_at(const Touch& touch, bool leads_inside) const {
    const auto spot = [&](const GridEdge& edge, double t) {
      return Spot{curve_of(edge).origin, curve_of(edge).segment_parameter(snapped_to_node(t))};
    };
    return {spot(*touch.own, touch.at.s), spot(*touch.other, touch.at.t), leads_inside};
  }

  const ContourList& contours_;
  Polygons polygons_;
  Arrangement arrangement_;
  std::vector<std::vector<Index>> own_;      // the edges of each contour
  std::vector<End> others_;                  // both ends of each edge of the other path, sorted
  std::vector<bool> is_shared_, is_inside_;  // by edge
};

}  // namespace

std::vector<std::vector<Contact>> contacts_of(std::span<const Contour> own,
                                              std::span<const Contour> other,
                                              std::optional<Winding> fill, double limit) {
  ContourList contours = listed(own);
  for (const Contour& contour : other) contours.push_back(&contour);
  const ContactFinder finder(contours, own.size(), fill, limit);
  std::vector<std::vector<Contact>> contacts(own.size());
  for (std::size_t c = 0; c < own.size(); ++c) contacts[c] = finder.along(c);
  return contacts;
}

}  // namespace conify::regions
