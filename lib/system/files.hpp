// Reading files, telling them apart, and the standard streams.
#pragma once

#include <system_error>
#include <tuple>

#include "system/calls.hpp"

namespace conify::system {

constexpr int standard_input = 0, standard_output = 1, standard_error = 2;

// Where results go. After shield_result_stream(), that is no longer the descriptor standard_output,
// so what a plugin prints cannot get among them. Call that before any thread starts.
int result_stream();
void shield_result_stream();

// An open file, which it closes unless it is only borrowed.
class Descriptor {
 public:
  explicit Descriptor(int number = -1, bool is_borrowed = false)
      : number_(number), is_borrowed_(is_borrowed) {}
  Descriptor(Descriptor&& other) noexcept
      : Descriptor(std::exchange(other.number_, -1), other.is_borrowed_) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    std::swap(is_borrowed_, other.is_borrowed_);
    return *this;
  }
  ~Descriptor() { close(); }

  explicit operator bool() const { return number_ >= 0; }
  int number() const { return number_; }
  // Some file systems report a failed write only here.
  bool close();

 private:
  int number_;
  bool is_borrowed_;
};

// Two names of one file have the same identity. It is the file's id where that can be trusted, and
// otherwise its path.
struct FileIdentity {
  std::uint64_t volume = 0, id = 0, size = 0;
  std::string path{};

  bool operator==(const FileIdentity&) const = default;
  bool operator<(const FileIdentity& other) const {
    return std::tie(volume, id, size, path) <
           std::tie(other.volume, other.id, other.size, other.path);
  }
};

// Both follow links, and give nothing if there is no such file.
std::optional<FileIdentity> identity_of(const std::string& path);
std::optional<Kind> kind_of(const std::string& path);

// A path that a user has typed, with the separators that conify uses.
std::string with_slashes(std::string path);

// Absolute, and without links or dots, also where its last parts do not exist yet.
std::string resolved(const std::string& path);

// With any that it lies in. It is no failure if it is there.
bool make_folders(const std::string& path);

// The whole content; "-" is standard input. Throws an Error, also past the limit on file size.
std::string read_whole(const std::string& path);

// The first bytes of a file; none if it cannot be read.
std::string read_start(const std::string& path);

struct FolderEntry {
  std::string name;
  bool is_folder = false;
};

// The files and folders in a folder, in the order of their names. A link to a folder may lead in a
// circle, so it is left out; a link to nothing counts as a file, for the reader to report.
std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error);

// On failure, errno has the cause.
bool write_all(int descriptor, std::string_view bytes);

// The open descriptor that a path such as /dev/stdout or /dev/fd/3, or a link to one, stands for.
std::optional<int> descriptor_named(const std::string& path);

}  // namespace conify::system
