#include "system/files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <memory>

#include "conify/result.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace conify::system {
namespace {

[[noreturn]] void cannot_read() {
  throw Error(Code::cannot_read, "cannot read the file: " + std::generic_category().message(errno));
}

// Whether a read or write that has just failed is worth another try.
bool becomes_ready(int descriptor, short event) {
  if (errno == EINTR) return true;
  pollfd wanted{descriptor, event, 0};
  return errno == EAGAIN && (poll(&wanted, 1, -1) >= 0 || errno == EINTR);
}

std::string read_to_end(int file) {
  const auto require_size = [](std::uint64_t size) {
    if (size > limits::file_bytes)
      throw Error(Code::past_limit, "the file is past the size limit of " +
                                        std::to_string(limits::file_bytes >> 20) + " MiB");
  };
  struct stat status {};
  if (fstat(file, &status) != 0) cannot_read();
  const std::uint64_t expected = S_ISREG(status.st_mode) ? status.st_size : 0;
  require_size(expected);
  std::string bytes(expected + 1, '\0');
  for (std::size_t filled = 0;;) {
    const ssize_t count = read(file, bytes.data() + filled, bytes.size() - filled);
    if (count < 0 && !becomes_ready(file, POLLIN)) cannot_read();
    filled += std::max<ssize_t>(count, 0);
    require_size(filled);
    if (count == 0 || (expected > 0 && filled == expected)) {
      bytes.resize(filled);
      return bytes;
    }
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled + 65536, limits::file_bytes + 1));
  }
}

// Whether the entry is a folder or a file; nothing if it is to be left out.
std::optional<bool> is_folder(DIR* folder, const dirent& entry) {
  if (entry.d_type == DT_REG || entry.d_type == DT_DIR) return entry.d_type == DT_DIR;
  struct stat status {};
  if (fstatat(dirfd(folder), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
      S_ISDIR(status.st_mode))
    return true;
  if (fstatat(dirfd(folder), entry.d_name, &status, 0) != 0 || S_ISREG(status.st_mode))
    return false;
  return std::nullopt;
}

}  // namespace

bool Descriptor::close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

std::optional<FileIdentity> identity_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileIdentity{status.st_dev, status.st_ino};
}

std::string read_whole(const std::string& path) {
  if (path == "-") return read_to_end(standard_input);
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) cannot_read();
  return read_to_end(file.number());
}

std::string read_start(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string start(1024, '\0');
  start.resize(file ? std::max<ssize_t>(read(file.number(), start.data(), start.size()), 0) : 0);
  return start;
}

std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error) {
  std::vector<FolderEntry> entries;
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  while (folder) {
    errno = 0;
    const dirent* entry = readdir(folder.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name == "." || name == "..") continue;
    if (const auto kind = is_folder(folder.get(), *entry))
      entries.push_back({std::string(name), *kind});
  }
  error.assign(errno, std::generic_category());
  std::sort(entries.begin(), entries.end(),
            [](const FolderEntry& a, const FolderEntry& b) { return a.name < b.name; });
  return entries;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !becomes_ready(descriptor, POLLOUT)) return false;
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

void survive_file_size_limit() { std::signal(SIGXFSZ, SIG_IGN); }

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }

std::optional<int> descriptor_named(const std::string& path) {
  namespace fs = std::filesystem;
  constexpr int most_links = 40;  // as the kernel follows
  std::error_code error;
  fs::path name = fs::absolute(path, error);
  for (int links = 0; links < most_links && !error; ++links) {
    if (name == "/dev/stdout") return standard_output;
    if (name == "/dev/stderr") return standard_error;
    if (const auto number = parse_unsigned(name.filename().string());
        number && (fs::equivalent(name.parent_path(), "/dev/fd", error) ||
                   fs::equivalent(name.parent_path(), "/proc/self/fd", error)))
      return static_cast<int>(*number);
    name = name.parent_path() / fs::read_symlink(name, error);
  }
  return std::nullopt;
}

}  // namespace conify::system
