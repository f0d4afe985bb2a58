#include "system/output_file.hpp"

#include <atomic>
#include <cerrno>

#include "conify/result.hpp"
#include "support/diagnostics.hpp"
#include "support/paths.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace conify::system {
namespace {

constexpr std::string_view temporary_prefix = ".conify-";
constexpr std::size_t buffer_size = std::size_t{256} << 10;

std::string temporary_beside(const std::string& target) {
  static const std::string process = std::to_string(process_number());
  static std::atomic<unsigned> count = 0;
  return paths::folder(target).append(temporary_prefix) + process + '-' + std::to_string(count++) +
         ".tmp";
}

bool is_text(std::string_view bytes) {
  return ranges::all_of(bytes,
                        [](char c) { return static_cast<unsigned char>(c) >= ' ' || is_space(c); });
}

}  // namespace

bool is_temporary(const std::string& name) {
  return name.starts_with(temporary_prefix) && name.ends_with(".tmp");
}

OutputFile::OutputFile(std::string target, Mode mode)
    : name_(target.empty() ? "standard output" : target), target_(std::move(target)), mode_(mode) {}

OutputFile::~OutputFile() {
  if (overwritten_) truncate_to(overwritten_.number(), old_size_);
  if (!temporary_.empty()) remove_file(temporary_);
}

void OutputFile::fail() const {
  throw Error(
      coded(Code::cannot_write, "cannot write: " + std::generic_category().message(errno), name_));
}

// A file without a name leaves nothing behind if the program is killed, and is quicker to make.
bool OutputFile::create(Opening opening) {
  file_ = Descriptor(open_nameless(paths::folder(target_) + '.', opening));
  return file_ || take_temporary_name([&](const std::string& name) {
           file_ = Descriptor(open_file(name, opening));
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

void OutputFile::open_stream(Descriptor stream) {
  file_ = std::move(stream);
  if (!file_) fail();
  way_ = is_terminal(file_.number()) ? Way::terminal : Way::stream;
}

void OutputFile::choose_way() {
  if (target_.empty()) return open_stream(Descriptor(result_stream(), true));
  std::optional<Status> old = mode_ == Mode::fresh ? std::nullopt : status_of(target_, Links::stop);
  if (!old) {
    way_ = Way::create;
    if (create(Opening::create)) return;
    if (errno != ENOENT || !make_folders(paths::folder(target_)) || !create(Opening::create))
      fail();
    return;
  }
  const bool link = old->kind == Kind::link;
  // Opening such a name anew would lose the descriptor's place, and its mode of appending.
  if (const auto named =
          link || target_.starts_with("/dev/") ? descriptor_named(target_) : std::nullopt)
    return open_stream(Descriptor(*named, true));
  if (link) old = status_of(target_);
  if (!old && errno != ENOENT) fail();
  if (!old)
    throw Error(coded(Code::cannot_write,
                      "cannot write: it is a link to a file that does not exist", name_));
  if (old->kind != Kind::file) return open_stream(Descriptor(open_file(target_, Opening::write)));
  if (link) target_ = resolved(target_);
  const bool created = create(Opening::create_private);
  if (!created && errno != EACCES && errno != EPERM && errno != EROFS) fail();
  way_ = created && old->names == 1 && copy_rights(target_, file_.number()) ? Way::replace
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
  if (!streams && mode_ == Mode::durable && !flush_to_disk(file_.number())) fail();
  const auto name_it = [&](const std::string& name) { return link_as(file_.number(), name); };
  const bool named = streams || !temporary_.empty() ||
                     (may_be_target && way_ == Way::create && name_it(target_)) ||
                     take_temporary_name(name_it);
  if (!named || !file_.close()) fail();
}

void OutputFile::close() { finish(false); }

// A replaced file may be left under the temporary name, for the destructor to remove.
bool OutputFile::move_into_place() {
  const Move move = way_ == Way::create      ? Move::create
                    : mode_ == Mode::durable ? Move::durable
                                             : Move::replace;
  if (!move_file(temporary_, target_, move)) return false;
  if (move != Move::replace) temporary_.clear();
  return true;
}

void OutputFile::fail_keeping_spare() {
  if (temporary_.empty()) fail();
  throw Error(coded(Code::cannot_write,
                    "cannot write: " + std::generic_category().message(errno) +
                        "; its new content is in " + std::exchange(temporary_, {}),
                    name_));
}

// So that a lack of rights or a full disk shows before the old content is touched.
void OutputFile::prepare() {
  close();
  if (way_ != Way::overwrite || overwritten_) return;
  Descriptor old(open_file(target_, Opening::write));
  const auto status = old ? status_of(old.number()) : std::nullopt;
  if (!status) fail();
  old_size_ = static_cast<std::size_t>(status->size);
  overwritten_ = std::move(old);
  if (!reserve(overwritten_.number(), held_.size())) fail();
}

// The file beside the target, if there is one, stays as a spare until this has succeeded.
void OutputFile::overwrite() {
  way_ = Way::overwrite;
  prepare();
  Descriptor old = std::move(overwritten_);
  if (!write_all(old.number(), held_) || !truncate_to(old.number(), held_.size()) ||
      (mode_ == Mode::durable && !flush_to_disk(old.number())) || !old.close())
    fail_keeping_spare();
}

void OutputFile::commit() {
  finish(true);
  if (way_ == Way::overwrite) return overwrite();
  if (temporary_.empty() || move_into_place()) return;
  if (way_ != Way::replace) fail();
  const int cause = errno;
  const bool is_lost = !status_of(target_);
  errno = cause;
  if (is_lost) fail_keeping_spare();
  // A file that is mounted by itself, as in a container, or open on Windows cannot be replaced.
  if (cause != EBUSY) fail();
  held_ = read_whole(temporary_);
  overwrite();
}

void commit_together(std::deque<OutputFile>& files) {
  std::vector<std::pair<std::string, std::optional<std::string>>> old_contents;
  for (OutputFile& file : files) {
    const std::string& path = file.target();
    old_contents.emplace_back(
        path, kind_of(path) == Kind::file ? std::optional(read_whole(path)) : std::nullopt);
  }
  for (OutputFile& file : files) file.prepare();
  std::size_t done = 0;
  try {
    for (; done < files.size(); ++done) files[done].commit();
  } catch (const Error&) {
    // That frees the room of the new files.
    files.clear();
    for (const auto& [path, content] : std::span(old_contents).first(done)) {
      if (content) {
        OutputFile restored(path);
        restored.write(*content);
        restored.commit();
      } else if (kind_of(path) == Kind::file) {
        remove_file(path);
      }
    }
    throw;
  }
}

FileLock::FileLock(const std::string& target) {
  const std::string real = resolved(target);
  std::string path = paths::folder(real).append(temporary_prefix) + paths::name(real) + ".tmp";
  if (Descriptor(open_file(path, Opening::create))) {
    path_ = std::move(path);
  } else if (errno == EEXIST) {
    throw Error(coded(Code::cannot_write,
                      "cannot write: another run is writing it; if none is, delete " + path,
                      target));
  }
}

FileLock::~FileLock() {
  if (!path_.empty()) remove_file(path_);
}

}  // namespace conify::system
