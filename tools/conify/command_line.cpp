#include "command_line.hpp"

#include <conify/convert.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <numeric>
#include <utility>

#include "support/encoding.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "system/files.hpp"

namespace cli {
namespace {

using conify::in_quotes;

// Levenshtein's: the fewest letters to add, drop or change.
std::size_t edits_between(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    const std::vector<std::size_t> above = row;
    ++row[0];
    for (std::size_t i = 1; i < row.size(); ++i)
      row[i] = std::min({above[i] + 1, row[i - 1] + 1, above[i - 1] + (letter != to[i - 1])});
  }
  return row.back();
}

// For the options that other tools have.
std::string_view way_to(std::string_view name) {
  if (conify::is_one_of(name, {"minify", "min", "shortest", "optimize", "optimise", "compress"}))
    return "for the fewest bytes, give --curves shortest";
  if (conify::is_one_of(name, {"precision", "decimals", "digits", "float-precision"}))
    return "the tolerance chooses the digits, as in -t 0.1%";
  return {};
}

[[noreturn]] void unknown_option(std::string_view word, std::span<const Switch> switches) {
  word = word.substr(0, word.find('='));
  const std::string name =
      conify::lowercase(word.substr(std::min(word.find_first_not_of('-'), word.size()), 40));
  if (const std::string_view way = way_to(name); !way.empty())
    throw UsageError("there is no option " + in_quotes(word) + "; " + std::string(way));
  std::string advice;
  std::size_t fewest = name.size() > 4 ? 3 : 2;
  for (const Switch& each : switches) {
    const bool abbreviates = name.size() > 2 && each.name.starts_with(name);
    const std::size_t edits = abbreviates ? 0 : edits_between(name, each.name);
    if (edits >= fewest) continue;
    fewest = edits;
    advice = "; did you mean --" + std::string(each.name) + '?';
  }
  throw UsageError("there is no option " + in_quotes(word) + advice);
}

std::string without_quotes(std::string_view value) {
  const bool is_quoted =
      value.size() > 1 && (value[0] == '"' || value[0] == '\'') && value.back() == value[0];
  return std::string(is_quoted ? value.substr(1, value.size() - 2) : value);
}

class WordScanner {
 public:
  WordScanner(std::vector<std::string> arguments, std::span<const Switch> switches)
      : switches_(switches) {
    for (std::string& argument : arguments) rest_.push_back({std::move(argument), false});
  }

  std::vector<Word> run() && {
    for (bool options = true; !rest_.empty();) {
      if (rest_.front().is_line && !tidy_line(options)) continue;
      const std::string word = next();
      if (!options || word.size() < 2 || word[0] != '-') {
        words_.push_back({{}, word});
      } else if (word == "--") {
        options = false;
      } else if (word[1] == '-') {
        long_option(word);
      } else {
        letters(word);
      }
    }
    return std::move(words_);
  }

 private:
  struct Argument {
    std::string text;
    bool is_line;  // of an --arg-file, where spaces round a word mean nothing
  };

  // The spaces in a text are a part of it.
  static bool takes_spaces(std::string_view option) { return option == "text"; }

  // Makes the line at the front one plain argument; what follows an option on it becomes the next.
  // Returns false if it drops a blank line.
  bool tidy_line(bool may_be_option) {
    const std::string line = next();
    const std::string_view bare = conify::trim(line);
    if (bare.empty()) return false;
    if (!may_be_option || !bare.starts_with('-')) {
      rest_.push_front({conify::system::kind_of(line) ? line : std::string(bare), false});
      return true;
    }
    const std::size_t end = std::min(bare.find_first_of("= \t"), bare.size());
    if (end < bare.size() && bare[end] == '=') {
      const bool keeps_end = bare.starts_with("--") && takes_spaces(bare.substr(2, end - 2));
      rest_.push_front({keeps_end ? line.substr(line.find('-')) : std::string(bare), false});
      return true;
    }
    if (end < bare.size()) rest_.push_front({without_quotes(conify::trim(bare.substr(end))), true});
    rest_.push_front({std::string(bare.substr(0, end)), false});
    return true;
  }

  std::string next() {
    std::string word = std::move(rest_.front().text);
    rest_.pop_front();
    return word;
  }

  template <class Test>
  const Switch& find(std::string_view word, Test test) const {
    const auto found = conify::ranges::find_if(switches_, test);
    if (found == switches_.end()) unknown_option(word, switches_);
    return *found;
  }

  std::string value_for(const Switch& option, std::string_view spelled) {
    const auto is_loose = [&] { return rest_.front().is_line && !takes_spaces(option.name); };
    while (!rest_.empty() && is_loose() && conify::trim(rest_.front().text).empty()) next();
    if (rest_.empty())
      throw UsageError(std::string(spelled) + " needs a value: " + std::string(option.value));
    return is_loose() ? std::string(conify::trim(next())) : next();
  }

  void long_option(std::string_view word) {
    const std::string_view spelled = word.substr(0, word.find('='));
    const Switch& option =
        find(word, [&](const Switch& each) { return each.name == spelled.substr(2); });
    const bool attached = spelled.size() < word.size();
    const std::string value(attached ? word.substr(spelled.size() + 1) : "");
    if (!option.value.empty()) return add(option, attached ? value : value_for(option, spelled));
    if (attached)
      throw UsageError(std::string(spelled) + " takes no value, but has " + in_quotes(value));
    add(option, {});
  }

  // As in -qj2.
  void letters(std::string_view word) {
    const auto is_long = [&](const Switch& each) { return each.name == word.substr(1); };
    // -output is a path for -o, but -text is no tolerance.
    if (word[1] != 'o' && conify::ranges::any_of(switches_, is_long))
      unknown_option(word, switches_);
    for (std::size_t i = 1; i < word.size(); ++i) {
      const Switch& option = find(word, [&](const Switch& each) { return each.letter == word[i]; });
      if (option.value.empty()) {
        add(option, {});
        continue;
      }
      const std::string attached(word.substr(i + 1));
      return add(option, attached.empty() ? value_for(option, word) : attached);
    }
  }

  void add(const Switch& option, std::string value) {
    const auto is_same = [&](const Word& word) { return word.option == option.name; };
    if (!option.repeats && !option.value.empty() && conify::ranges::any_of(words_, is_same))
      throw UsageError("--" + std::string(option.name) + " is given twice");
    if (option.name == "arg-file") {
      std::vector<std::string> lines = argument_lines(value);
      for (; !lines.empty(); lines.pop_back()) rest_.push_front({std::move(lines.back()), true});
    }
    words_.push_back({option.name, std::move(value)});
  }

  std::deque<Argument> rest_;
  std::span<const Switch> switches_;
  std::vector<Word> words_;
};

}  // namespace

std::vector<std::string> argument_lines(const std::string& path) {
  const auto content = conify::read_file(path);
  if (!content) throw UsageError("--arg-file: " + to_string(content.error()));
  const std::string decoded = conify::decode_text(*content).text;
  std::string_view text = conify::without_byte_order_mark(decoded);
  std::vector<std::string> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    if (end > 0) lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::vector<Word> scan(std::vector<std::string> arguments, std::span<const Switch> switches) {
  return WordScanner(std::move(arguments), switches).run();
}

std::string describe(std::span<const Switch> switches) {
  constexpr std::size_t help_column = 29;
  constexpr std::array<std::pair<Topic, std::string_view>, 9> headings{
      {{Topic::output, "Output"},
       {Topic::curves, "Curves"},
       {Topic::reshaping, "Reshaping"},
       {Topic::regions, "Overlaps and strokes"},
       {Topic::svg, "SVG documents"},
       {Topic::glyphs, "Glyphs and text"},
       {Topic::fonts, "Writing fonts"},
       {Topic::icons, "Icon fonts"},
       {Topic::running, "Running"}}};
  std::string text;
  for (const auto& [topic, heading] : headings) {
    text.append("\n").append(heading) += ":\n";
    for (const Switch& each : switches) {
      if (each.topic != topic) continue;
      std::string line = each.letter != 0 ? std::string("  -") + each.letter + ", --" : "      --";
      line.append(each.name).append(each.value.empty() ? "" : " ").append(each.value);
      if (line.size() + 2 > help_column) text += std::exchange(line, {}) + '\n';
      line.resize(help_column, ' ');
      text.append(line).append(each.help) += '\n';
    }
  }
  return text;
}

}  // namespace cli
