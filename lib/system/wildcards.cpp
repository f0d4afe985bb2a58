#include "system/wildcards.hpp"

#include "support/text.hpp"
#include "system/files.hpp"

namespace conify::system {
namespace {

void drop_character(std::string_view& text) {
  if (!take_utf8(text)) text.remove_prefix(1);
}

// After a mismatch, the last * takes one more character.
bool matches(std::string_view pattern, std::string_view name) {
  if (name.starts_with('.') && !pattern.starts_with('.')) return false;
  std::optional<std::string_view> after_star;
  std::string_view untaken;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      after_star = pattern;
      untaken = name;
    } else if (pattern.starts_with('?')) {
      pattern.remove_prefix(1);
      drop_character(name);
    } else if (pattern.starts_with(name[0])) {
      pattern.remove_prefix(1);
      name.remove_prefix(1);
    } else if (after_star) {
      drop_character(untaken);
      pattern = *after_star;
      name = untaken;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

std::string as_compared(std::string_view name) {
  return has_windows_paths() ? lowercase(name) : std::string(name);
}

// `folder` is empty or ends in a slash, and is taken as it is.
void add_matches(const std::string& folder, std::string_view rest, std::vector<std::string>& out) {
  if (!has_wildcard(rest)) {
    if (std::string path = folder + std::string(rest); kind_of(path))
      out.push_back(std::move(path));
    return;
  }
  const std::size_t start = rest.rfind('/', rest.find_first_of("*?")) + 1;
  const std::size_t end = std::min(rest.find('/', start), rest.size());
  const std::string parent = folder + std::string(rest.substr(0, start));
  const std::string pattern = as_compared(rest.substr(start, end - start));
  std::error_code unlisted;
  for (const FolderEntry& entry : list_folder(parent.empty() ? "." : parent, unlisted)) {
    if (!matches(pattern, as_compared(entry.name))) continue;
    if (end == rest.size()) {
      out.push_back(parent + entry.name);
    } else if (entry.is_folder) {
      add_matches(parent + entry.name + '/', rest.substr(end + 1), out);
    }
  }
}

}  // namespace

std::vector<std::string> expand_wildcards(const std::string& path) {
  if (!has_wildcard(path) || kind_of(path)) return {path};
  // This starts a long path on Windows.
  const std::string prefix = path.starts_with("//?/") ? "//?/" : "";
  std::vector<std::string> found;
  add_matches(prefix, std::string_view(path).substr(prefix.size()), found);
  return found.empty() ? std::vector{path} : found;
}

}  // namespace conify::system
