// Each rewriting may spend the whole tolerance again, so a path that is shortened or simplified
// again and again would drift away. A second search cannot tell a result from other data, since it
// gains a third now and then by chance. So a result is known by its spelling, and by its digits:
//
// - It starts with an m in lower case, whose two numbers a letter follows. It has Z for z, and no
//   spare character. Its only comma stands between those numbers if it is shortened, and a space
//   follows the m if it is simplified.
// - Its numbers are no finer than the tolerance calls for. So other data that happens to be spelled
//   so, and a result of a much smaller tolerance, are still rewritten. A result that needs finer
//   numbers ends in a space for each further decimal.
#pragma once

#include <string>
#include <string_view>

#include "outline/needs.hpp"

namespace CONIFY_NAMESPACE {

// For what a path writer has printed with a fit that is the shortest or drops nodes.
void mark_as_result(std::string& data, const LastFit& fit, double tolerance);

// The one rule for whether data is a result of such a fit, and so stays.
bool is_result(std::string_view data, const LastFit& fit, double tolerance);

// Other data gives way only to fewer bytes than these. Beside a result, it did not gain enough when
// that was made, and must not do so now by chance.
double bytes_to_beat(std::size_t old_size, bool is_beside_a_result = false);

}  // namespace CONIFY_NAMESPACE
