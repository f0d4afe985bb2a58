// For WebAssembly: each call goes to the function of its name in tools/npm/host.js.
#include "system/calls.hpp"

#include <array>
#include <cerrno>

#include "system/node/host.hpp"
#include "system/process.hpp"

// Each gives a number from 0, or -1. A text, or the name of an error, waits for take().
extern "C" {
CONIFY_HOST("waiting") int host_waiting();
CONIFY_HOST("take") int host_take(char* text);
CONIFY_HOST("arguments") int host_arguments();
CONIFY_HOST("stat") int host_stat(const char* path, int follows, std::uint64_t* fields);
CONIFY_HOST("fstat") int host_fstat(int file, std::uint64_t* fields);
CONIFY_HOST("realpath") int host_realpath(const char* path);
CONIFY_HOST("readlink") int host_readlink(const char* path);
CONIFY_HOST("readdir") int host_readdir(const char* path);
CONIFY_HOST("mkdir") int host_mkdir(const char* path);
CONIFY_HOST("unlink") int host_unlink(const char* path);
CONIFY_HOST("rename") int host_rename(const char* from, const char* to);
CONIFY_HOST("open") int host_open(const char* path, int opening);
CONIFY_HOST("read") int host_read(int file, char* bytes, std::size_t size);
CONIFY_HOST("write") int host_write(int file, const char* bytes, std::size_t size);
CONIFY_HOST("reserve") int host_reserve(int file, std::size_t size);
CONIFY_HOST("ftruncate") int host_ftruncate(int file, std::size_t size);
CONIFY_HOST("fsync") int host_fsync(int file);
CONIFY_HOST("close") int host_close(int file);
CONIFY_HOST("isatty") int host_isatty(int file);
CONIFY_HOST("isWindows") int host_is_windows();
CONIFY_HOST("pid") int host_pid();
}

namespace conify::system {

std::string waiting_text() {
  std::string text(host_waiting(), '\0');
  host_take(text.data());
  return text;
}

namespace {

int checked(int result) {
  if (result >= 0) return result;
  constexpr std::array<std::pair<std::string_view, int>, 17> causes{
      {{"ENOENT", ENOENT},
       {"EACCES", EACCES},
       {"EPERM", EPERM},
       {"EEXIST", EEXIST},
       {"EBUSY", EBUSY},
       {"EROFS", EROFS},
       {"ENOSPC", ENOSPC},
       {"EDQUOT", EDQUOT},
       {"EFBIG", EFBIG},
       {"EISDIR", EISDIR},
       {"ENOTDIR", ENOTDIR},
       {"ELOOP", ELOOP},
       {"EPIPE", EPIPE},
       {"EBADF", EBADF},
       {"EMFILE", EMFILE},
       {"EINVAL", EINVAL},
       {"ENAMETOOLONG", ENAMETOOLONG}}};
  const std::string given = waiting_text();
  errno = EIO;
  for (const auto& [name, number] : causes)
    if (name == given) errno = number;
  return -1;
}

bool works(int result) { return checked(result) >= 0; }

std::optional<std::string> text_from(int result) {
  return works(result) ? std::optional(waiting_text()) : std::nullopt;
}

// Each of them ends with a NUL.
std::vector<std::string> waiting_words() {
  const std::string text = waiting_text();
  std::vector<std::string> words;
  for (std::size_t at = 0; at < text.size(); at += words.back().size() + 1)
    words.emplace_back(text.c_str() + at);
  return words;
}

using Fields = std::array<std::uint64_t, 4>;

std::optional<Status> status_from(int kind, const Fields& fields) {
  if (!works(kind)) return std::nullopt;
  return Status{static_cast<Kind>(kind), fields[0], fields[1], fields[2], fields[3]};
}

}  // namespace

std::optional<Status> status_of(const std::string& path, Links links) {
  Fields fields{};
  return status_from(host_stat(path.c_str(), links == Links::follow ? 1 : 0, fields.data()),
                     fields);
}

std::optional<Status> status_of(int file) {
  Fields fields{};
  return status_from(host_fstat(file, fields.data()), fields);
}

std::optional<std::string> real_path(const std::string& path) {
  return text_from(host_realpath(path.c_str()));
}

std::optional<std::string> read_link(const std::string& path) {
  return text_from(host_readlink(path.c_str()));
}

std::optional<std::vector<RawEntry>> read_folder(const std::string& path) {
  if (!works(host_readdir(path.c_str()))) return std::nullopt;
  std::vector<RawEntry> entries;
  for (std::string& name : waiting_words()) entries.push_back({std::move(name), std::nullopt});
  return entries;
}

bool make_folder(const std::string& path) { return works(host_mkdir(path.c_str())); }

bool remove_file(const std::string& path) { return works(host_unlink(path.c_str())); }

int open_file(const std::string& path, Opening opening) {
  return checked(host_open(path.c_str(), static_cast<int>(opening)));
}

int open_nameless(const std::string& /*folder*/, Opening /*opening*/) { return -1; }

bool link_as(int /*file*/, const std::string& /*path*/) { return false; }

std::ptrdiff_t read_some(int file, std::span<char> buffer) {
  return checked(host_read(file, buffer.data(), buffer.size()));
}

std::ptrdiff_t write_some(int file, std::string_view bytes) {
  return checked(host_write(file, bytes.data(), bytes.size()));
}

bool reserve(int file, std::size_t size) { return works(host_reserve(file, size)); }

bool truncate_to(int file, std::size_t size) { return works(host_ftruncate(file, size)); }

bool flush_to_disk(int file) { return works(host_fsync(file)); }

bool close_file(int file) { return works(host_close(file)); }

bool is_terminal(int file) { return host_isatty(file) == 1; }

// tools/npm/command.js diverts the stream itself.
int divert_standard_output() { return -1; }

// Node cannot see an ACL or extended attributes. Overwriting the old file keeps them.
bool copy_rights(const std::string& /*path*/, int /*file*/) { return false; }

bool move_file(const std::string& from, const std::string& to, Move /*move*/) {
  return works(host_rename(from.c_str(), to.c_str()));
}

bool has_windows_paths() { return host_is_windows() == 1; }

unsigned process_number() { return host_pid(); }

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  host_arguments();
  return waiting_words();
}

}  // namespace conify::system
