#include "support/file_names.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Windows reserves these, with any extension.
bool is_device(std::string_view stem) {
  return is_one_of(stem, {"con", "prn", "aux", "nul"}) ||
         (stem.size() == 4 && is_one_of(stem.substr(0, 3), {"com", "lpt"}) && is_digit(stem[3]));
}

}  // namespace

std::string FileNames::claim(std::string_view name) {
  std::string safe;
  for (const char c : name.substr(0, 100)) {
    const bool allowed = is_letter(c) || is_digit(c) || (!safe.empty() && (c == '.' || c == '-'));
    safe += allowed ? c : '_';
    if (c != to_lower(c)) safe += '_';
  }
  if (safe.empty() || is_device(std::string_view(safe).substr(0, safe.find('.'))))
    safe.insert(0, "_");
  // No other name holds a tilde.
  const unsigned use = ++uses_[lowercase(safe)];
  return use == 1 ? safe : safe + '~' + std::to_string(use);
}

}  // namespace CONIFY_NAMESPACE
