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

OutputFile::OutputFile(std::string target, bool durable)
    : name_(target.empty() ? "standard output" : target),
      target_(std::move(target)),
      durable_(durable) {}

OutputFile::~OutputFile() {
  if (file_ >= 0) ::close(file_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail() const {
  throw conify::Error({"cannot write: " + std::generic_category().message(errno), name_});
}

void OutputFile::open() {
  struct stat old {};
  bool exists = !target_.empty() && lstat(target_.c_str(), &old) == 0;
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
  for (bool made_folder = false; file_ < 0;) {
    std::string name = temporary_beside(target_);
    file_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    if (file_ >= 0) {
      temporary_ = std::move(name);
    } else if (errno == ENOENT && !std::exchange(made_folder, true)) {
      std::error_code error;
      fs::create_directories(fs::path(target_).parent_path(), error);
      if (error) errno = error.value(), fail();
    } else if (errno != EEXIST) {
      fail();
    }
  }
  if (!exists) return;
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

void OutputFile::close() {
  if (std::exchange(closed_, true)) return;
  send(std::exchange(buffer_, {}));
  buffer_.shrink_to_fit();
  if (durable_ && fsync(file_) != 0) fail();
  if (::close(std::exchange(file_, -1)) != 0) fail();
}

void OutputFile::commit() {
  close();
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

}  // namespace cli
