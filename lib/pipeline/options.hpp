// Checking what a user wrote against what a pass declared.
#pragma once

#include "conify/passes.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {

// Of a pass, an option or a format. Throws unless it could stand in a list of passes.
void require_name(std::string_view name);

// Throws unless the text is a value of the option.
PassOptions::Value parse_value(const OptionSpec& spec, std::string_view text);

// Reads "key=value,..." up to a closing bracket.
std::vector<Setting> read_settings(Scanner& in);

// Fills in the defaults.
PassOptions checked_options(const Pass& pass, const std::vector<Setting>& settings);

// "a number from 0 to 10"
std::string describe_values(const OptionSpec& spec);

// An option that is true or false.
inline OptionSpec switch_option(std::string name, std::string help, bool by_default = false) {
  return {.name = std::move(name),
          .help = std::move(help),
          .type = OptionSpec::Type::choice,
          .default_value = by_default ? "true" : "false",
          .choices = {"true", "false"}};
}

}  // namespace CONIFY_NAMESPACE
