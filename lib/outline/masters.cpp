#include "outline/masters.hpp"

#include "conify/result.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

void require_matching(std::span<const Outline> masters) {
  for (std::size_t m = 1; m < masters.size(); ++m) {
    const std::vector<Contour>&first = masters[0].contours, &other = masters[m].contours;
    if (other.size() != first.size())
      throw Error(Code::invalid_outline,
                  fmt::format("master {} has {} contours, but the first has {}", m + 1,
                              other.size(), first.size()));
    for (std::size_t c = 0; c < first.size(); ++c)
      if (other[c].segments.size() != first[c].segments.size())
        throw Error(
            Code::invalid_outline,
            fmt::format("contour {} of master {} has {} segments, but the first master's has {}",
                        c + 1, m + 1, other[c].segments.size(), first[c].segments.size()));
  }
}

}  // namespace CONIFY_NAMESPACE
