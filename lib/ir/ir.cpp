#include "ir/ir.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Recognition sniff_ir(std::string_view text) {
  for (text = trim(text); text.starts_with('#'); text = trim(text))
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  if (text.size() < ir_magic.size() && ir_magic.starts_with(text)) return {false, std::nullopt};
  return {text.starts_with(ir_magic), text.starts_with(ir_magic)};
}

}  // namespace

Format ir_format() {
  return {.name = "ir",
          .extensions = {".ir"},
          .input = InputFormat::ir,
          .description = "conify IR",
          .sniff = sniff_ir,
          .open = read_ir,
          .output = OutputFormat::ir,
          .shapes = Instances::listed,
          .write = write_ir};
}

}  // namespace CONIFY_NAMESPACE
