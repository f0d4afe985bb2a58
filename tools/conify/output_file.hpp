// A file that is written beside its target and then renamed, so that the target is always whole.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace cli {

// Failures are thrown as conify::Error. Without commit(), the target stays as it was.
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
  void close() { finish(false); }
  void commit();

 private:
  [[noreturn]] void fail() const;
  void open();
  bool create(unsigned permissions);
  bool take_temporary_name(const std::function<bool(const std::string&)>& take);
  void finish(bool may_be_target);
  void send(std::string_view bytes);

  std::string name_, target_, temporary_, buffer_;
  int file_ = -1;
  Mode mode_;
  bool closed_ = false, replaces_ = false, nameless_ = false;
};

// Whether a file of this name is one that a killed run may have left.
bool is_temporary(const std::string& name);

}  // namespace cli
