#include "system/files.hpp"

#include <algorithm>
#include <cerrno>

#include "conify/result.hpp"
#include "support/limits.hpp"
#include "support/paths.hpp"
#include "support/text.hpp"

namespace conify::system {
namespace {

int result_descriptor = standard_output;

[[noreturn]] void cannot_read() {
  throw Error(Code::cannot_read, "cannot read the file: " + std::generic_category().message(errno));
}

std::string read_to_end(int file) {
  const auto require_size = [](std::uint64_t size) {
    if (size > limits::file_bytes)
      throw Error(Code::past_limit, "the file is past the size limit of " +
                                        std::to_string(limits::file_bytes >> 20) + " MiB");
  };
  const std::optional<Status> status = status_of(file);
  if (!status) cannot_read();
  const std::uint64_t expected = status->kind == Kind::file ? status->size : 0;
  require_size(expected);
  std::string bytes(expected + 1, '\0');
  for (std::size_t filled = 0;;) {
    const std::ptrdiff_t count = read_some(file, {bytes.data() + filled, bytes.size() - filled});
    if (count < 0) cannot_read();
    filled += count;
    require_size(filled);
    if (count == 0 || (expected > 0 && filled == expected)) {
      bytes.resize(filled);
      return bytes;
    }
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled + 65536, limits::file_bytes + 1));
  }
}

// Whether the entry is a folder or a file; nothing if it is to be left out.
std::optional<bool> is_folder(const std::string& folder, const RawEntry& entry) {
  if (entry.kind) return entry.kind == Kind::folder;
  const std::string path = paths::inside(folder, entry.name);
  const std::optional<Status> own = status_of(path, Links::stop);
  if (own && own->kind != Kind::link && own->kind != Kind::other) return own->kind == Kind::folder;
  return kind_of(path).value_or(Kind::file) == Kind::file ? std::optional(false) : std::nullopt;
}

std::string without_last_slashes(const std::string& path) {
  return path.substr(0, path.find_last_not_of('/') + 1);
}

}  // namespace

bool Descriptor::close() {
  const int number = std::exchange(number_, -1);
  return number < 0 || is_borrowed_ || close_file(number);
}

std::optional<FileIdentity> identity_of(const std::string& path) {
  const std::optional<Status> status = status_of(path);
  if (!status) return std::nullopt;
  const bool has_id = status->id != 0 && ~status->id != 0;
  if (has_id && !has_windows_paths()) return FileIdentity{status->volume, status->id};
  // On Windows, ids repeat on ReFS and on some shares. Only hard links cannot do without them.
  if (has_id && status->kind == Kind::file && status->names > 1)
    return FileIdentity{status->volume, status->id, status->size};
  return FileIdentity{.path = real_path(path).value_or(path)};
}

std::optional<Kind> kind_of(const std::string& path) {
  const std::optional<Status> status = status_of(path);
  return status ? std::optional(status->kind) : std::nullopt;
}

std::string with_slashes(std::string path) {
  if (has_windows_paths()) std::replace(path.begin(), path.end(), '\\', '/');
  return path;
}

std::string resolved(const std::string& path) {
  if (auto real = real_path(path.empty() ? "." : path)) return std::move(*real);
  const std::string bare = without_last_slashes(path), name = paths::name(bare);
  if (name.empty()) return path;
  std::string folder = resolved(paths::folder(bare));
  if (name == ".") return folder;
  if (name != "..")
    return real_path(paths::inside(folder, name)).value_or(paths::inside(folder, name));
  const std::string above = paths::folder(without_last_slashes(folder));
  return above.empty() ? folder : above;
}

bool make_folders(const std::string& path) {
  const std::string bare = without_last_slashes(path);
  const auto is_made = [&] { return make_folder(bare) || errno == EEXIST; };
  return bare.empty() || is_made() ||
         (errno == ENOENT && make_folders(paths::folder(bare)) && is_made());
}

std::string read_whole(const std::string& path) {
  if (path == "-") return read_to_end(standard_input);
  const Descriptor file(open_file(path, Opening::read));
  if (!file) cannot_read();
  return read_to_end(file.number());
}

std::string read_start(const std::string& path) {
  const Descriptor file(open_file(path, Opening::read));
  std::string start(limits::telling_start, '\0');
  start.resize(
      file ? std::max<std::ptrdiff_t>(read_some(file.number(), {start.data(), start.size()}), 0)
           : 0);
  return start;
}

std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error) {
  std::optional<std::vector<RawEntry>> listed = read_folder(path);
  error.assign(listed ? 0 : errno, std::generic_category());
  std::vector<FolderEntry> entries;
  if (!listed) return entries;
  for (RawEntry& entry : *listed)
    if (const auto kind = is_folder(path, entry)) entries.push_back({std::move(entry.name), *kind});
  std::sort(entries.begin(), entries.end(),
            [](const FolderEntry& a, const FolderEntry& b) { return a.name < b.name; });
  return entries;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::ptrdiff_t count = write_some(descriptor, bytes);
    if (count < 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

int result_stream() { return result_descriptor; }

void shield_result_stream() {
  if (result_descriptor == standard_output)
    result_descriptor = std::max(divert_standard_output(), standard_output);
}

std::optional<int> descriptor_named(const std::string& path) {
  constexpr int most_links = 40;  // as the kernel follows
  std::string name = path;
  for (int links = 0; links < most_links; ++links) {
    if (name == "/dev/stdout") return result_stream();
    if (name == "/dev/stderr") return standard_error;
    const auto number = parse_unsigned(paths::name(name));
    const auto folder = number ? identity_of(paths::folder(name) + '.') : std::nullopt;
    if (folder && (folder == identity_of("/dev/fd") || folder == identity_of("/proc/self/fd")))
      return *number == standard_output ? result_stream() : static_cast<int>(*number);
    const std::optional<std::string> target = read_link(name);
    if (!target) break;
    name = target->starts_with('/') ? *target : paths::folder(name) + *target;
  }
  return std::nullopt;
}

}  // namespace conify::system
