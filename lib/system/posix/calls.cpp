#include "system/calls.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>

namespace conify::system {
namespace {

Status status_from(const struct stat& given) {
  const Kind kind = S_ISREG(given.st_mode)   ? Kind::file
                    : S_ISDIR(given.st_mode) ? Kind::folder
                    : S_ISLNK(given.st_mode) ? Kind::link
                                             : Kind::other;
  return {kind, given.st_dev, given.st_ino, static_cast<std::uint64_t>(given.st_size),
          given.st_nlink};
}

// Whether a read or write that has just failed is worth another try.
bool becomes_ready(int file, short event) {
  if (errno == EINTR) return true;
  pollfd wanted{file, event, 0};
  return errno == EAGAIN && (poll(&wanted, 1, -1) >= 0 || errno == EINTR);
}

unsigned permissions_for(Opening opening) { return opening == Opening::create ? 0666 : 0600; }

}  // namespace

std::optional<Status> status_of(const std::string& path, Links links) {
  struct stat given {};
  if ((links == Links::follow ? stat(path.c_str(), &given) : lstat(path.c_str(), &given)) != 0)
    return std::nullopt;
  return status_from(given);
}

std::optional<Status> status_of(int file) {
  struct stat given {};
  return fstat(file, &given) == 0 ? std::optional(status_from(given)) : std::nullopt;
}

std::optional<std::string> real_path(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> real(realpath(path.c_str(), nullptr), std::free);
  return real ? std::optional<std::string>(real.get()) : std::nullopt;
}

std::optional<std::string> read_link(const std::string& path) {
  std::array<char, 4096> target{};
  const ssize_t size = readlink(path.c_str(), target.data(), target.size());
  return size > 0 ? std::optional(std::string(target.data(), size)) : std::nullopt;
}

std::optional<std::vector<RawEntry>> read_folder(const std::string& path) {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  std::vector<RawEntry> entries;
  while (folder) {
    errno = 0;
    const dirent* entry = readdir(folder.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name == "." || name == "..") continue;
    entries.push_back({std::string(name), std::nullopt});
    if (entry->d_type == DT_REG) entries.back().kind = Kind::file;
    if (entry->d_type == DT_DIR) entries.back().kind = Kind::folder;
  }
  return errno == 0 ? std::optional(std::move(entries)) : std::nullopt;
}

bool make_folder(const std::string& path) { return mkdir(path.c_str(), 0777) == 0; }

bool remove_file(const std::string& path) { return unlink(path.c_str()) == 0; }

int open_file(const std::string& path, Opening opening) {
  const int flags = opening == Opening::read    ? O_RDONLY
                    : opening == Opening::write ? O_WRONLY
                                                : O_WRONLY | O_CREAT | O_EXCL;
  return open(path.c_str(), flags | O_CLOEXEC, permissions_for(opening));
}

int open_nameless([[maybe_unused]] const std::string& folder, [[maybe_unused]] Opening opening) {
#ifdef O_TMPFILE
  static const bool can_link = access("/proc/self/fd", X_OK) == 0;
  if (can_link)
    return open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, permissions_for(opening));
#endif
  return -1;
}

bool link_as(int file, const std::string& path) {
#ifdef AT_EMPTY_PATH
  // Older kernels allow this only to root; the way through /proc is slower.
  if (linkat(file, "", AT_FDCWD, path.c_str(), AT_EMPTY_PATH) == 0) return true;
#endif
  const std::string self = "/proc/self/fd/" + std::to_string(file);
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

std::ptrdiff_t read_some(int file, std::span<char> buffer) {
  for (;;)
    if (const ssize_t count = read(file, buffer.data(), buffer.size());
        count >= 0 || !becomes_ready(file, POLLIN))
      return count;
}

std::ptrdiff_t write_some(int file, std::string_view bytes) {
  for (;;)
    if (const ssize_t count = write(file, bytes.data(), bytes.size());
        count >= 0 || !becomes_ready(file, POLLOUT))
      return count;
}

bool reserve([[maybe_unused]] int file, [[maybe_unused]] std::size_t size) {
#ifdef FALLOC_FL_KEEP_SIZE
  return fallocate(file, FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size)) == 0 ||
         (errno != ENOSPC && errno != EDQUOT && errno != EFBIG);
#else
  return true;
#endif
}

bool truncate_to(int file, std::size_t size) {
  return ftruncate(file, static_cast<off_t>(size)) == 0;
}

bool flush_to_disk(int file) { return fsync(file) == 0; }

bool close_file(int file) { return close(file) == 0; }

bool is_terminal(int file) { return isatty(file) != 0; }

int divert_standard_output() {
  const int old = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (old >= 0) dup2(STDERR_FILENO, STDOUT_FILENO);
  return old;
}

bool move_file(const std::string& from, const std::string& to, [[maybe_unused]] Move move) {
#ifdef RENAME_EXCHANGE
  // Renaming over a file makes ext4 flush it, which costs more than converting it. An exchange is
  // as atomic.
  if (move == Move::replace &&
      renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_EXCHANGE) == 0)
    return true;
#endif
  return rename(from.c_str(), to.c_str()) == 0;
}

bool has_windows_paths() { return false; }

unsigned process_number() { return getpid(); }

}  // namespace conify::system
