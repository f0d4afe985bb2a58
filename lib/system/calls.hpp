// What conify asks of an operating system for its files. The folders posix, windows and node each
// have all of it. Paths are UTF-8 with slashes. On failure, errno has the cause.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace conify::system {

enum class Kind { file, folder, link, other };

struct Status {
  Kind kind = Kind::other;
  std::uint64_t volume = 0, id = 0;  // some file systems give many files the same id
  std::uint64_t size = 0, names = 1;
};

enum class Links { follow, stop };
std::optional<Status> status_of(const std::string& path, Links links = Links::follow);
std::optional<Status> status_of(int file);

// The absolute path, through all links, of something that exists.
std::optional<std::string> real_path(const std::string& path);
std::optional<std::string> read_link(const std::string& path);

struct RawEntry {
  std::string name;
  std::optional<Kind> kind;  // if the listing tells it
};

// In any order, without . and ..
std::optional<std::vector<RawEntry>> read_folder(const std::string& path);
bool make_folder(const std::string& path);
bool remove_file(const std::string& path);

enum class Opening { read, write, create, create_private };

// These give a descriptor, or -1. To create fails if the name is taken.
int open_file(const std::string& path, Opening opening);
// A file that link_as() names later, where the system has such.
int open_nameless(const std::string& folder, Opening opening);
bool link_as(int file, const std::string& path);

// These wait where the stream does not block by itself. They give a count of bytes, or -1.
std::ptrdiff_t read_some(int file, std::span<char> buffer);
std::ptrdiff_t write_some(int file, std::string_view bytes);

// Fails only if it is known that the file cannot grow to this size. It may grow by zeros.
bool reserve(int file, std::size_t size);
bool truncate_to(int file, std::size_t size);
bool flush_to_disk(int file);
bool close_file(int file);
bool is_terminal(int file);

// Makes standard output lead to standard error, and gives a descriptor for where it led. -1 if the
// system cannot.
int divert_standard_output();

// Whether the open file will have the owner, permissions and attributes of the one at `path`, once
// it has replaced that. It is given them if need be.
bool copy_rights(const std::string& path, int file);

enum class Move {
  create,   // the target was not there
  replace,  // it is, and its old content may be left at `from`
  durable   // it is, and the change must survive a loss of power
};

// In one step. The cause is EBUSY where the target can be written, but not replaced.
bool move_file(const std::string& from, const std::string& to, Move move);

// Whether backslashes separate and case is ignored.
bool has_windows_paths();

unsigned process_number();

}  // namespace conify::system
