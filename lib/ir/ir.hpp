// The IR as text: a line for each item, in numbers that read back to the same doubles.
#pragma once

#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

constexpr std::string_view ir_magic = "conify-ir";

Format ir_format();

std::unique_ptr<Source> read_ir(DecodedText&& content, const ReadOptions& options);
Conversion write_ir(const Job& job);

}  // namespace CONIFY_NAMESPACE
