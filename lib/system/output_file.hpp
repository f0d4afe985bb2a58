// Writing a file so that nothing is lost: neither its old content on failure, nor its rights and
// links on success.
#pragma once

#include <deque>
#include <functional>

#include "system/files.hpp"

namespace conify::system {

// Failures are thrown as Error. Without commit(), a regular file stays as it was.
class OutputFile {
 public:
  enum class Mode {
    plain,
    fresh,    // the target is known not to exist, which saves looking for it
    durable,  // it also survives a loss of power, and is slower
  };

  // An empty target is standard output.
  explicit OutputFile(std::string target, Mode mode = Mode::plain);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  // Gives up the descriptor, so that many files can wait for their commit.
  void close();
  // Also makes sure of all that can be known before the target is touched.
  void prepare();
  void commit();

  const std::string& target() const { return target_; }

 private:
  enum class Way {
    undecided,
    stream,    // a pipe, device or open descriptor gets the bytes as they come
    terminal,  // the same, but only text
    create,    // a new file is written beside the target, and then gets its name
    replace,   // the same, with the rights of the old file
    overwrite  // no new file can stand in for the old one, so that is written over at the end
  };

  [[noreturn]] void fail() const;
  [[noreturn]] void fail_keeping_spare();
  void choose_way();
  void open_stream(Descriptor stream);
  bool create(Opening opening);
  bool take_temporary_name(const std::function<bool(const std::string&)>& take);
  void send(std::string_view bytes);
  void finish(bool may_be_target);
  bool move_into_place();
  void overwrite();

  std::string name_, target_, temporary_, buffer_;
  std::string held_;  // all the content, for overwriting
  Descriptor file_;
  Descriptor overwritten_;  // open from prepare() until it is written
  std::size_t old_size_ = 0;
  Mode mode_;
  Way way_ = Way::undecided;
  bool closed_ = false;
};

// If one fails, those before it get their old content back.
void commit_together(std::deque<OutputFile>& files);

// While one exists, no other process can make one for the same file. Throws if another has.
class FileLock {
 public:
  explicit FileLock(const std::string& target);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

 private:
  std::string path_;  // empty if the folder can hold none
};

// Whether a file of this name is one that a killed run may have left.
bool is_temporary(const std::string& name);

}  // namespace conify::system
