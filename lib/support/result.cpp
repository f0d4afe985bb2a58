#include "conify/result.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.line > 0) text += (text.empty() ? "line " : ":") + std::to_string(diagnostic.line);
  if (!text.empty()) text += ": ";
  if (!diagnostic.subject.empty()) text += diagnostic.subject + ": ";
  return printable(text + diagnostic.message);
}

Error::Error(Diagnostic diagnostic)
    : std::runtime_error(to_string(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Error::Error(std::string message, int line)
    : Error(Diagnostic{.message = std::move(message), .line = line}) {}

}  // namespace CONIFY_NAMESPACE
