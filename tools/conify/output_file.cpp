#include "output_file.hpp"

#include <conify/result.hpp>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <utility>

namespace cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view temporary_prefix = ".conify-";
constexpr std::size_t buffer_size = std::size_t{256} << 10;

std::string temporary_beside(const std::string& target) {
  static const std::string process = std::to_string(getpid());
  static std::atomic<unsigned> count = 0;
  return target.substr(0, target.rfind('/') + 1).append(temporary_prefix) + process + '-' +
         std::to_string(count++) + ".tmp";
}

}  // namespace

bool is_temporary(const std::string& name) {
  return name.starts_with(temporary_prefix) && name.ends_with(".tmp");
}

OutputFile::OutputFile(std::string target, Mode mode)
    : name_(target.empty() ? "standard output" : target), target_(std::move(target)), mode_(mode) {}

OutputFile::~OutputFile() {
  if (file_ >= 0) ::close(file_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail() const {
  throw conify::Error({"cannot write: " + std::generic_category().message(errno), name_});
}

// A file without a name leaves nothing behind if the program is killed, and is quicker to make.
bool OutputFile::create(unsigned permissions) {
#ifdef O_TMPFILE
  static const bool can_link = access("/proc/self/fd", X_OK) == 0;
  const std::string folder = target_.substr(0, target_.rfind('/') + 1) + '.';
  if (can_link) file_ = ::open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, permissions);
  nameless_ = file_ >= 0;
#endif
  return nameless_ || take_temporary_name([&](const std::string& name) {
           file_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
           return file_ >= 0;
         });
}

bool OutputFile::take_temporary_name(const std::function<bool(const std::string&)>& take) {
  do {
    std::string name = temporary_beside(target_);
    if (take(name)) temporary_ = std::move(name);
  } while (temporary_.empty() && errno == EEXIST);
  return !temporary_.empty();
}

void OutputFile::open() {
  struct stat old {};
  bool exists = mode_ != Mode::fresh && !target_.empty() && lstat(target_.c_str(), &old) == 0;
  const bool link = exists && S_ISLNK(old.st_mode);
  if (link) exists = stat(target_.c_str(), &old) == 0;
  if (target_.empty() || target_ == "/dev/stdout" || (exists && !S_ISREG(old.st_mode))) {
    // A device or a pipe cannot be replaced, only written.
    file_ = target_.empty() || target_ == "/dev/stdout"
                ? dup(STDOUT_FILENO)
                : ::open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    if (file_ < 0) fail();
    return;
  }
  if (link && exists) target_ = fs::canonical(target_);
  const mode_t permissions = exists ? 0600 : 0666;
  if (!create(permissions) && errno == ENOENT) {
    std::error_code error;
    fs::create_directories(fs::path(target_).parent_path(), error);
    errno = error.value();
    if (!error) create(permissions);
  }
  if (file_ < 0) fail();
  if (!exists) return;
  replaces_ = true;
  // Only root may give a file away; anyone else can still keep its group.
  [[maybe_unused]] const bool owned = fchown(file_, old.st_uid, old.st_gid) == 0 ||
                                      fchown(file_, static_cast<uid_t>(-1), old.st_gid) == 0;
  if (fchmod(file_, old.st_mode & 07777) != 0) fail();
}

void OutputFile::send(std::string_view bytes) {
  if (file_ < 0) open();
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail();
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > buffer_size) {
    send(buffer_);
    buffer_.clear();
    if (bytes.size() > buffer_size) return send(bytes);
  }
  buffer_ += bytes;
}

void OutputFile::finish(bool may_be_target) {
  if (std::exchange(closed_, true)) return;
  send(std::exchange(buffer_, {}));
  buffer_.shrink_to_fit();
  if (mode_ == Mode::durable && fsync(file_) != 0) fail();
  const auto link_as = [&](const std::string& name) {
#ifdef AT_EMPTY_PATH
    // Older kernels allow this only to root; the way through /proc is slower.
    if (linkat(file_, "", AT_FDCWD, name.c_str(), AT_EMPTY_PATH) == 0) return true;
#endif
    const std::string self = "/proc/self/fd/" + std::to_string(file_);
    return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
  };
  if (nameless_ && !(may_be_target && link_as(target_)) && !take_temporary_name(link_as)) fail();
  if (::close(std::exchange(file_, -1)) != 0) fail();
}

void OutputFile::commit() {
  if (!closed_ && file_ < 0) open();
  finish(!replaces_);
#ifdef RENAME_EXCHANGE
  // Renaming over a file makes ext4 flush it, which costs more than converting it. An exchange is
  // as atomic, and leaves the old file for the destructor to remove.
  if (replaces_ && mode_ != Mode::durable &&
      renameat2(AT_FDCWD, temporary_.c_str(), AT_FDCWD, target_.c_str(), RENAME_EXCHANGE) == 0)
    return;
#endif
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

}  // namespace cli
