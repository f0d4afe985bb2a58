#include "passes/pass_options.hpp"

#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {

using Type = OptionSpec::Type;

const PassOptions::Value& PassOptions::at(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end())
    throw Error(Code::invalid_argument, fmt::format("the option {} has no value", in_quotes(name)));
  return found->second;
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

PassOptions parse_options(const Pass& pass, std::string_view text) {
  std::map<std::string, PassOptions::Value, std::less<>> values;
  for (const std::string_view item :
       trim(text).empty() ? std::vector<std::string_view>{} : split(text, ',')) {
    const std::size_t equals = item.find('=');
    if (equals == std::string_view::npos)
      throw Error(Code::invalid_argument,
                  fmt::format("expected key=value, not {}", in_quotes(item)));
    const std::string_view key = trim(item.substr(0, equals));
    const auto spec =
        ranges::find_if(pass.options, [&](const OptionSpec& each) { return each.name == key; });
    if (spec == pass.options.end()) {
      std::string known;
      for (const OptionSpec& each : pass.options) known += (known.empty() ? "" : ", ") + each.name;
      throw Error(Code::invalid_argument,
                  fmt::format("unknown option {}; it has {}", in_quotes(key),
                              known.empty() ? "none" : known));
    }
    if (!values.emplace(key, parse_value(*spec, trim(item.substr(equals + 1)))).second)
      throw Error(Code::invalid_argument, fmt::format("{} is given twice", key));
  }
  for (const OptionSpec& spec : pass.options)
    if (spec.default_value) values.emplace(spec.name, parse_value(spec, *spec.default_value));
  PassOptions options(std::move(values));
  if (pass.check) pass.check(options);
  return options;
}

}  // namespace CONIFY_NAMESPACE
