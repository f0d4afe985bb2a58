
#include <set>

#include "conify/formats.hpp"
#include "pipeline/options.hpp"
#include "pipeline/traits.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

// The build lists the function NAME_pass() of each file passes/NAME.cpp.
#include "builtin_passes.inc"

namespace {

void require_valid(const Pass& pass) {
  require_name(pass.name);
  if (!pass.run)
    throw Error(Code::invalid_argument,
                fmt::format("the pass {} has no function to run", pass.name));
  std::set<std::string_view> names;
  for (const OptionSpec& spec : pass.options) {
    require_name(spec.name);
    if (!names.insert(spec.name).second)
      throw Error(Code::invalid_argument,
                  fmt::format("the pass {} declares {} twice", pass.name, spec.name));
    if (spec.default_value) parse_value(spec, *spec.default_value);
  }
}

// An outline that is run by itself has had no survey. It is a drawing of one.
StepWork with_own_survey(const Pass& pass) {
  return [run = pass.run, survey = pass.survey](Outline outline, PassContext& context) {
    if (context.survey != nullptr) return run(std::move(outline), context);
    const std::any own = survey({.outlines = {outline}}, context.options);
    context.survey = &own;
    return run(std::move(outline), context);
  };
}

}  // namespace

Registry::Registry() {
  static const std::vector<std::shared_ptr<const Pass>> builtin = [] {
    std::vector<std::shared_ptr<const Pass>> all;
    for (const auto make : builtin_passes) all.push_back(std::make_shared<const Pass>(make()));
    return all;
  }();
  passes_ = builtin;
}

Result<Done> Registry::add(Pass pass) {
  return attempt([&] {
    require_valid(pass);
    if (ranges::any_of(passes_, [&](const auto& other) { return other->name == pass.name; }))
      throw Error(Code::invalid_argument,
                  fmt::format("the pass name {} is already taken", in_quotes(pass.name)));
    pass.traits = nullptr;
    if (pass.survey) pass.run = with_own_survey(pass);
    passes_.push_back(std::make_shared<const Pass>(std::move(pass)));
  });
}

std::string Registry::describe() const {
  std::string text;
  for (const auto& pass : passes_) {
    text += fmt::format("{}\n    {}\n", pass->name, pass->help);
    for (const OptionSpec& spec : pass->options)
      text += fmt::format("    {:<8} {} ({}{})\n", spec.name, spec.help, describe_values(spec),
                          spec.default_value ? "; default " + *spec.default_value
                          : spec.required    ? "; required"
                                             : "");
  }
  const auto add_formats = [&](std::string_view verb, const auto& formats) {
    for (const auto& format : formats)
      text += fmt::format("{} ({} {})\n    {}\n", format->name, verb,
                          joined(format->extensions, ", "), format->help);
  };
  add_formats("reads", readers_);
  add_formats("writes", writers_);
  return text;
}

}  // namespace CONIFY_NAMESPACE
