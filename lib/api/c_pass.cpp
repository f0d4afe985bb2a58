#include "api/c_pass.hpp"

#include <array>

#include "api/c_call.hpp"
#include "api/c_segments.hpp"
#include "outline/paint.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::array option_types{OptionSpec::Type::number, OptionSpec::Type::integer,
                                  OptionSpec::Type::choice, OptionSpec::Type::numbers,
                                  OptionSpec::Type::text};

OptionSpec spec_of(const conify_option& option) {
  const std::uint32_t type = option.type & ~CONIFY_REQUIRED;
  if (type > CONIFY_TEXT) throw Error(Code::bad_plugin, "an option's type is not set right");
  OptionSpec spec{.name = text_of(option.name),
                  .help = text_of(option.help),
                  .type = option_types[type],
                  .count = option.count,
                  .required = type != option.type};
  if (option.default_value != nullptr) spec.default_value = option.default_value;
  if (option.min != 0 || option.max != 0) {
    spec.min = option.min;
    spec.max = option.max;
  }
  if (option.choices != nullptr)
    for (const std::string_view choice : split(option.choices, '|'))
      spec.choices.emplace_back(choice);
  return spec;
}

Outline run_c_pass(const CFunction& function, Outline outline, PassContext& context) {
  CCall call(function);
  call.show(outline);
  call.options = &context.options;
  call.budget = context.budget;
  call.index = context.index;
  if (context.survey != nullptr)
    call.plan = std::any_cast<const SharedPlan&>(*context.survey).get();
  call.run();
  context.spent += call.spent;
  call.move_warnings_to(context.warnings);
  Outline result = call.take_emitted();
  outline.contours = std::move(result.contours);
  take_paint(result.paint, outline);
  if (!result.glyph) return outline;
  if (!outline.glyph)
    throw Error(Code::pass_failed, "it sets an advance, but the outline is no glyph");
  outline.glyph->advance = result.glyph->advance;
  return outline;
}

// Calls it with each outline, and returns the plan that it sets.
std::any survey_by_c_pass(const CFunction& function, const Drawing& drawing,
                          const PassOptions& options) {
  SharedPlan plan;
  for (std::size_t index = 0; index < drawing.outlines.size(); ++index) {
    CCall call(function);
    call.show(drawing);
    call.show(drawing.outlines[index]);
    call.keep_plan_in(plan);
    call.options = &options;
    call.is_survey = 1;
    call.index = index;
    call.count = drawing.outlines.size();
    call.run();
  }
  return plan;
}

conify_option option_of(const OptionSpec& spec, const std::string& choices) {
  conify_option option{};
  option.size = sizeof option;
  option.name = spec.name.c_str();
  option.help = spec.help.c_str();
  option.type = ranges::find(option_types, spec.type) - option_types.begin();
  if (spec.required) option.type |= CONIFY_REQUIRED;
  if (spec.default_value) option.default_value = spec.default_value->c_str();
  option.min = spec.min;
  option.max = spec.max;
  if (!choices.empty()) option.choices = choices.c_str();
  option.count = spec.count;
  return option;
}

std::uint32_t flags_of(const Pass& pass) {
  std::uint32_t flags = 0;
  if (pass.approximates || pass.role == Pass::Role::fits) flags |= CONIFY_APPROXIMATES;
  if (pass.survey) flags |= CONIFY_SURVEYS;
  if (pass.role != Pass::Role::reshapes) flags |= CONIFY_KEEPS_FORM;
  if (pass.role == Pass::Role::fits)
    flags |= (pass.produces & kinds::cubic) != 0 ? CONIFY_FITS_CUBICS : CONIFY_FITS_QUADS;
  return flags;
}

}  // namespace

int show_pass(const Pass& pass, int (*visit)(void*, const conify_pass*), void* user) {
  std::vector<std::string> choices(pass.options.size());
  std::vector<conify_option> options(pass.options.size());
  for (std::size_t i = 0; i < options.size(); ++i) {
    choices[i] = joined(pass.options[i].choices, "|");
    options[i] = option_of(pass.options[i], choices[i]);
  }
  conify_pass shown{};
  shown.size = sizeof shown;
  shown.name = pass.name.c_str();
  shown.help = pass.help.c_str();
  shown.options = options.data();
  shown.option_count = options.size();
  shown.accepts = to_c_kinds(pass.accepts);
  shown.flags = flags_of(pass);
  return visit(user, &shown);
}

Pass wrap_pass(const conify_pass* descriptors, std::size_t index,
               const std::shared_ptr<void>& library) {
  const conify_pass descriptor = element_of(descriptors, index, "a pass");
  Pass pass{.name = text_of(descriptor.name),
            .help = text_of(descriptor.help),
            .accepts = from_c_kinds(descriptor.accepts),
            .approximates = (descriptor.flags & CONIFY_APPROXIMATES) != 0};
  if ((descriptor.flags & CONIFY_KEEPS_FORM) != 0) pass.role = Pass::Role::respells;
  if ((descriptor.flags & (CONIFY_FITS_QUADS | CONIFY_FITS_CUBICS)) != 0) {
    pass.role = Pass::Role::fits;
    pass.produces = kinds::quad | ((descriptor.flags & CONIFY_FITS_CUBICS) != 0 ? kinds::cubic : 0);
  }
  if (descriptor.option_count > 0 && descriptor.options == nullptr)
    throw Error(Code::bad_plugin, "a pass's options are missing");
  for (std::size_t i = 0; i < descriptor.option_count; ++i)
    pass.options.push_back(spec_of(element_of(descriptor.options, i, "an option")));
  if (descriptor.run == nullptr) return pass;
  const CFunction function{descriptor.run, descriptor.data, library};
  pass.run = std::bind_front(run_c_pass, function);
  if ((descriptor.flags & CONIFY_SURVEYS) != 0)
    pass.survey = std::bind_front(survey_by_c_pass, function);
  return pass;
}

}  // namespace CONIFY_NAMESPACE
