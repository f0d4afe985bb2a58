#include "system/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>

#include "conify/result.hpp"
#include "support/diagnostics.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "system/file_rights.hpp"

namespace conify::system {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view temporary_prefix = ".conify-";
constexpr std::size_t buffer_size = std::size_t{256} << 10;

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

std::string temporary_beside(const std::string& target) {
  static const std::string process = std::to_string(getpid());
  static std::atomic<unsigned> count = 0;
  return folder_of(target).append(temporary_prefix) + process + '-' + std::to_string(count++) +
         ".tmp";
}

bool is_text(std::string_view bytes) {
  return ranges::all_of(bytes,
                        [](char c) { return static_cast<unsigned char>(c) >= ' ' || is_space(c); });
}

// Gives a name to a file that was opened without one.
bool link_as(const Descriptor& file, const std::string& name) {
#ifdef AT_EMPTY_PATH
  // Older kernels allow this only to root; the way through /proc is slower.
  if (linkat(file.number(), "", AT_FDCWD, name.c_str(), AT_EMPTY_PATH) == 0) return true;
#endif
  const std::string self = "/proc/self/fd/" + std::to_string(file.number());
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

// So that a full disk shows before the old content is touched.
bool reserve([[maybe_unused]] const Descriptor& file, [[maybe_unused]] std::size_t size) {
#ifdef FALLOC_FL_KEEP_SIZE
  return fallocate(file.number(), FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size)) == 0 ||
         (errno != ENOSPC && errno != EDQUOT && errno != EFBIG);
#else
  return true;
#endif
}

}  // namespace

bool is_temporary(const std::string& name) {
  return name.starts_with(temporary_prefix) && name.ends_with(".tmp");
}

OutputFile::OutputFile(std::string target, Mode mode)
    : name_(target.empty() ? "standard output" : target), target_(std::move(target)), mode_(mode) {}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail() const {
  throw Error(
      coded(Code::cannot_write, "cannot write: " + std::generic_category().message(errno), name_));
}

// A file without a name leaves nothing behind if the program is killed, and is quicker to make.
bool OutputFile::create(unsigned permissions) {
#ifdef O_TMPFILE
  static const bool can_link = access("/proc/self/fd", X_OK) == 0;
  const std::string folder = folder_of(target_) + '.';
  if (can_link)
    file_ = Descriptor(open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, permissions));
#endif
  return file_ || take_temporary_name([&](const std::string& name) {
           file_ =
               Descriptor(open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions));
           return static_cast<bool>(file_);
         });
}

bool OutputFile::take_temporary_name(const std::function<bool(const std::string&)>& take) {
  do {
    std::string name = temporary_beside(target_);
    if (take(name)) temporary_ = std::move(name);
  } while (temporary_.empty() && errno == EEXIST);
  return !temporary_.empty();
}

void OutputFile::open_stream(int descriptor) {
  file_ = Descriptor(descriptor);
  if (!file_) fail();
  way_ = is_terminal(descriptor) ? Way::terminal : Way::stream;
}

void OutputFile::choose_way() {
  if (target_.empty()) return open_stream(dup(standard_output));
  struct stat old {};
  if (mode_ == Mode::fresh || lstat(target_.c_str(), &old) != 0) {
    way_ = Way::create;
    if (create(0666)) return;
    if (errno != ENOENT) fail();
    std::error_code error;
    fs::create_directories(fs::path(target_).parent_path(), error);
    errno = error.value();
    if (error || !create(0666)) fail();
    return;
  }
  const bool link = S_ISLNK(old.st_mode);
  // Opening such a name anew would lose the descriptor's place, and its mode of appending.
  if (const auto named =
          link || target_.starts_with("/dev/") ? descriptor_named(target_) : std::nullopt)
    return open_stream(dup(*named));
  if (link && stat(target_.c_str(), &old) != 0) {
    if (errno != ENOENT) fail();
    throw Error(coded(Code::cannot_write,
                      "cannot write: it is a link to a file that does not exist", name_));
  }
  if (!S_ISREG(old.st_mode)) return open_stream(open(target_.c_str(), O_WRONLY | O_CLOEXEC));
  if (link) target_ = fs::canonical(target_).string();
  const bool created = create(0600);
  if (!created && errno != EACCES && errno != EPERM && errno != EROFS) fail();
  way_ = created && old.st_nlink == 1 && copy_rights(target_, old, file_.number()) ? Way::replace
                                                                                   : Way::overwrite;
}

void OutputFile::send(std::string_view bytes) {
  if (way_ == Way::undecided) choose_way();
  if (way_ == Way::terminal && !is_text(bytes))
    throw Error(coded(Code::cannot_write,
                      "binary data is not written to a terminal; use -o FILE or a pipe", name_));
  if (way_ == Way::overwrite) held_ += bytes;
  if (file_ && !write_all(file_.number(), bytes)) fail();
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
  if (!file_) return;
  const bool streams = way_ == Way::stream || way_ == Way::terminal;
  if (!streams && mode_ == Mode::durable && fsync(file_.number()) != 0) fail();
  const auto name_it = [&](const std::string& name) { return link_as(file_, name); };
  const bool named = streams || !temporary_.empty() ||
                     (may_be_target && way_ == Way::create && name_it(target_)) ||
                     take_temporary_name(name_it);
  if (!named || !file_.close()) fail();
}

void OutputFile::close() { finish(false); }

bool OutputFile::rename_into_place() {
#ifdef RENAME_EXCHANGE
  // Renaming over a file makes ext4 flush it, which costs more than converting it. An exchange is
  // as atomic, and leaves the old file for the destructor to remove.
  if (way_ == Way::replace && mode_ != Mode::durable &&
      renameat2(AT_FDCWD, temporary_.c_str(), AT_FDCWD, target_.c_str(), RENAME_EXCHANGE) == 0)
    return true;
#endif
  if (rename(temporary_.c_str(), target_.c_str()) != 0) return false;
  temporary_.clear();
  return true;
}

// The file beside the target, if there is one, stays as a spare until this has succeeded.
void OutputFile::overwrite() {
  Descriptor old(open(target_.c_str(), O_WRONLY | O_CLOEXEC));
  if (!old || !reserve(old, held_.size())) fail();
  if (write_all(old.number(), held_) &&
      ftruncate(old.number(), static_cast<off_t>(held_.size())) == 0 &&
      (mode_ != Mode::durable || fsync(old.number()) == 0) && old.close())
    return;
  if (temporary_.empty()) fail();
  throw Error(coded(Code::cannot_write,
                    "cannot write: " + std::generic_category().message(errno) +
                        "; its new content is in " + std::exchange(temporary_, {}),
                    name_));
}

void OutputFile::commit() {
  finish(true);
  if (way_ == Way::overwrite) return overwrite();
  if (temporary_.empty() || rename_into_place()) return;
  // A file that is mounted by itself, as in a container, cannot be replaced.
  if (way_ != Way::replace || errno != EBUSY) fail();
  held_ = read_whole(temporary_);
  overwrite();
}

}  // namespace conify::system
