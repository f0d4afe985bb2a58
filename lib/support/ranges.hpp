// The few algorithms on whole ranges that conify uses. Before version 16, libc++ has none of them.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

namespace conify::ranges {

// A test may also be a pointer to a member.
template <class Range, class Test>
auto find_if(Range&& range, Test test) {
  auto at = std::begin(range);
  while (at != std::end(range) && !std::invoke(test, *at)) ++at;
  return at;
}

template <class Range, class Value>
auto find(Range&& range, const Value& value) {
  return ranges::find_if(range, [&](const auto& each) { return each == value; });
}

template <class Range, class Test>
bool any_of(Range&& range, Test test) {
  return ranges::find_if(range, test) != std::end(range);
}

template <class Range, class Test>
bool none_of(Range&& range, Test test) {
  return !ranges::any_of(range, test);
}

template <class Range, class Test>
bool all_of(Range&& range, Test test) {
  return ranges::none_of(range, std::not_fn(test));
}

// For sorting that takes little of the time. Each use of std::sort adds about 5 kB to the
// WebAssembly, and this a tenth of that.
template <class Range, class Less = std::less<>>
void heap_sort(Range& range, Less less = {}) {
  std::make_heap(std::begin(range), std::end(range), less);
  std::sort_heap(std::begin(range), std::end(range), less);
}

}  // namespace conify::ranges
