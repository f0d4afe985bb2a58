// Each rewriting may spend the whole tolerance again, so a path that is shortened or simplified
// again and again would drift away. A result is therefore marked by its spelling, and is not
// rewritten in that way again. It starts with an m in lower case, whose two numbers a letter
// follows, and it has Z for z and no spare character. Its only comma stands between those two
// numbers if it is shortened, and a space follows the m if it is simplified.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

enum class Mark { shortest, simplified };

// For what one of the path writers has printed.
void mark_as(Mark mark, std::string& data);

bool is_marked_as(Mark mark, std::string_view data);

// The old data gives way only to fewer bytes than these.
double bytes_to_beat(std::string_view old);

// The same in a document that holds a result. Its other paths did not gain enough when that was
// made, and must not do so now by chance.
double beside_a_result(double bytes_to_beat);

}  // namespace CONIFY_NAMESPACE
