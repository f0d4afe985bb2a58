// Reading files, telling them apart, and the standard streams.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace conify::system {

constexpr int standard_input = 0, standard_output = 1, standard_error = 2;

// An open file, which it closes.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  explicit operator bool() const { return number_ >= 0; }
  int number() const { return number_; }
  // Some file systems report a failed write only here.
  bool close();

 private:
  int number_;
};

// Two names of one file have the same identity.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;
std::optional<FileIdentity> identity_of(const std::string& path);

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

// Waits where the stream does not block by itself. On failure, errno has the cause.
bool write_all(int descriptor, std::string_view bytes);

// Makes a write past the limit on file size fail like any other, instead of ending the process.
void survive_file_size_limit();

bool is_terminal(int descriptor);

// The open descriptor that a path such as /dev/stdout or /dev/fd/3, or a link to one, stands for.
std::optional<int> descriptor_named(const std::string& path);

}  // namespace conify::system
