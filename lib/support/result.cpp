#include "conify/result.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

const char* name_of(Code code) {
  // The build takes the names from conify/result.hpp.
  constexpr const char* names[] = {
#include "code_names.inc"
  };
  const auto index = static_cast<std::size_t>(code);
  return names[index < std::size(names) ? index : 0];
}

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.line > 0) text += (text.empty() ? "line " : ":") + std::to_string(diagnostic.line);
  if (!text.empty()) text += ": ";
  if (!diagnostic.subject.empty()) text += diagnostic.subject + ": ";
  return printable(text + diagnostic.message);
}

Error::Error(Diagnostic diagnostic)
    : std::runtime_error(to_string(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Error::Error(Code code, std::string message, int line)
    : Error(Diagnostic{.message = std::move(message), .line = line, .code = code}) {}

Error::Error(std::string message, int line) : Error(Code::unspecified, std::move(message), line) {}

}  // namespace CONIFY_NAMESPACE
