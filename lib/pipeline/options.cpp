#include "pipeline/options.hpp"

#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {

using Type = OptionSpec::Type;

namespace {

bool ends_value(char c) { return c == ',' || c == ')'; }

// Quotes count only round a text that needs them: elsewhere they have always been part of it.
std::optional<std::string> take_quoted(Scanner& given) {
  Scanner in = given;
  const char quote = in.peek();
  if (!in.take('"') && !in.take('\'')) return std::nullopt;
  std::string text;
  for (;; text += quote) {
    text += in.take_while([&](char c) { return c != quote; });
    if (!in.take(quote)) return std::nullopt;
    if (!in.take(quote)) break;
  }
  in.skip_space();
  if (!(in.done() || ends_value(in.peek())) || ranges::none_of(text, ends_value))
    return std::nullopt;
  given = in;
  return text;
}

// Numbers are spelled so that they read back exactly.
std::string text_of_setting(const Setting& setting) {
  if (const auto* text = std::get_if<std::string>(&setting.value)) return *text;
  std::vector<std::string> numbers;
  for (const double number : std::get<1>(setting.value))
    numbers.push_back(fmt::format("{}", number));
  return joined(numbers, " ");
}

const OptionSpec& spec_named(const Pass& pass, std::string_view name) {
  std::vector<std::string> known;
  for (const OptionSpec& spec : pass.options) {
    if (spec.name == name) return spec;
    known.push_back(spec.name);
  }
  throw Error(Code::invalid_argument, fmt::format("unknown option {}; it has {}", in_quotes(name),
                                                  known.empty() ? "none" : joined(known, ", ")));
}

}  // namespace

const PassOptions::Value& PassOptions::at(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end())
    throw Error(Code::invalid_argument, fmt::format("the option {} has no value", in_quotes(name)));
  return found->second;
}

void require_name(std::string_view name) {
  if (name.empty() || !ranges::all_of(name, is_word))
    throw Error(Code::invalid_argument,
                fmt::format("{} is no name: use letters, digits, - and _", in_quotes(name)));
}

std::string describe_values(const OptionSpec& spec) {
  if (spec.type == Type::text) return "text";
  if (spec.type == Type::choice) return joined(spec.choices, " or ");
  std::string text = spec.type == Type::numbers   ? fmt::format("{} numbers", spec.count)
                     : spec.type == Type::integer ? "a whole number"
                                                  : "a number";
  if (std::isfinite(spec.min)) text += fmt::format(" from {:g}", spec.min);
  if (std::isfinite(spec.max)) text += fmt::format(" up to {:g}", spec.max);
  return text;
}

PassOptions::Value parse_value(const OptionSpec& spec, std::string_view text) {
  PassOptions::Value value{std::string(text), {}};
  bool valid = true;
  if (spec.type == Type::choice) {
    valid = ranges::find(spec.choices, text) != spec.choices.end();
  } else if (spec.type != Type::text) {
    value.numbers = parse_numbers(text).value_or(std::vector<double>{});
    valid = value.numbers.size() == (spec.type == Type::numbers ? spec.count : 1) &&
            ranges::all_of(value.numbers, [&](double x) {
              return x >= spec.min && x <= spec.max &&
                     (spec.type != Type::integer || x == std::floor(x));
            });
  }
  if (!valid)
    throw Error(Code::invalid_argument, fmt::format("{} must be {}, not {}", spec.name,
                                                    describe_values(spec), in_quotes(text)));
  return value;
}

std::vector<Setting> read_settings(Scanner& in) {
  std::vector<Setting> settings;
  in.skip_space();
  for (bool more = !in.done() && in.peek() != ')'; more; more = in.take(',')) {
    const std::string_view key = in.take_while([](char c) { return c != '=' && !ends_value(c); });
    if (!in.take('='))
      throw Error(Code::invalid_argument,
                  fmt::format("expected key=value, not {}", in_quotes(key)));
    in.skip_space();
    std::optional<std::string> text = take_quoted(in);
    if (!text) text = trim(in.take_while([](char c) { return !ends_value(c); }));
    settings.push_back({std::string(trim(key)), std::move(*text)});
  }
  return settings;
}

PassOptions checked_options(const Pass& pass, const std::vector<Setting>& settings) {
  std::map<std::string, PassOptions::Value, std::less<>> values;
  for (const Setting& setting : settings) {
    const OptionSpec& spec = spec_named(pass, setting.name);
    if (!values.emplace(spec.name, parse_value(spec, text_of_setting(setting))).second)
      throw Error(Code::invalid_argument, fmt::format("{} is given twice", spec.name));
  }
  for (const OptionSpec& spec : pass.options) {
    if (spec.default_value) values.emplace(spec.name, parse_value(spec, *spec.default_value));
    if (spec.required && !values.contains(spec.name))
      throw Error(Code::invalid_argument, fmt::format("it needs the option {}, which is {}",
                                                      spec.name, describe_values(spec)));
  }
  PassOptions options(std::move(values));
  if (pass.check) pass.check(options);
  return options;
}

}  // namespace CONIFY_NAMESPACE
