// What the command line asks for.
#pragma once

#include <conify/convert.hpp>

#include <optional>

#include "command_line.hpp"

namespace cli {

// The options as they were typed.
class Given {
 public:
  Given() = default;
  explicit Given(std::vector<Word> words) : words_(std::move(words)) {}

  bool has(std::string_view option) const { return value(option).has_value(); }
  std::optional<std::string> value(std::string_view option) const;
  std::vector<std::string> values(std::string_view option) const;
  const std::vector<Word>& words() const { return words_; }

 private:
  std::vector<Word> words_;
};

struct Arguments {
  std::vector<std::string> inputs;
  std::string output;   // empty for standard output
  std::string preview;  // empty for none
  bool in_place = false, strict = false, quiet = false;
  bool checks = false;  // it goes as far as --in-place, but writes nothing
  conify::Request request;
  conify::Options options;
  Given given;
  std::string answer;  // if the request is for the help, the version or the list of passes
};

// Adds what the file of a --plugin has, or throws an Error.
using PluginLoader = std::function<void(const std::string& path, conify::Registry& registry)>;

std::vector<Word> scan_arguments(std::vector<std::string> arguments);
Arguments arguments_of(std::vector<Word> words, const PluginLoader& load_plugin);

bool writes_shortest(const Arguments& arguments);

// The extension in lower case, with its dot.
std::string extension_of(const std::string& path);

}  // namespace cli
