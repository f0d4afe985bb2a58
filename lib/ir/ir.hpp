// The IR text format; docs/ir.md defines it.
#pragma once

#include <memory>

#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

constexpr std::string_view ir_magic = "conify-ir";

// Whether the first line that is not blank or a comment is IR's; nothing if there is none.
std::optional<bool> is_ir(std::string_view text);

// The text has no byte order mark.
std::unique_ptr<Source> read_ir(std::string_view text, const ReadOptions& options);
std::unique_ptr<Writer> ir_writer(const Canvas& canvas);

}  // namespace CONIFY_NAMESPACE
