#include "outline/pins.hpp"

#include <tuple>

namespace CONIFY_NAMESPACE {
namespace {

bool comes_before(const Pins::Entry& a, const Pins::Entry& b) {
  // Of two entries for one node, the whole pin is found.
  return std::tuple(a.node.x, a.node.y, !a.pin.is_whole()) <
         std::tuple(b.node.x, b.node.y, !b.pin.is_whole());
}

}  // namespace

Pins::Pins(std::vector<Entry> entries) : entries_(std::move(entries)) {
  std::stable_sort(entries_.begin(), entries_.end(), comes_before);
}

Pin Pins::find(Point node) const {
  const auto found =
      std::lower_bound(entries_.begin(), entries_.end(), Entry{node, {0, 0}}, comes_before);
  return found != entries_.end() && found->node == node ? found->pin : Pin{};
}

bool Pins::may_drop(Point node, const Line* before, const Line* after) const {
  const Pin pin = at(node);
  if (!pin.is_set()) return true;
  if (pin.is_whole() || before == nullptr || after == nullptr) return false;
  return pin.y ? is_level(*before) && is_level(*after) : is_upright(*before) && is_upright(*after);
}

double Pins::largest_move() const {
  double most = 0;
  for (const auto& [node, pin] : entries_)
    most = std::max(most, distance(node, {pin.x.value_or(node.x), pin.y.value_or(node.y)}));
  return most;
}

}  // namespace CONIFY_NAMESPACE
