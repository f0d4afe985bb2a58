#include "api/c_pass.hpp"

#include <array>

#include "api/c_segments.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t first_option_size = offsetof(conify_option, count) + sizeof(std::size_t),
                      first_pass_size = offsetof(conify_pass, data) + sizeof(void*);

constexpr std::array<std::pair<unsigned, unsigned>, 6> kind_bits{
    {{CONIFY_LINE, kinds::line},
     {CONIFY_QUAD, kinds::quad},
     {CONIFY_CONIC, kinds::conic},
     {CONIFY_CUBIC, kinds::cubic},
     {CONIFY_WEIGHTED_CUBIC, kinds::weighted_cubic},
     {CONIFY_ARC, kinds::arc}}};

unsigned kinds_of(std::uint32_t bits) {
  unsigned all = 0;
  for (const auto& [bit, kind] : kind_bits) all |= (bits & bit) != 0 ? kind : 0;
  return all;
}

std::string text_of(const char* text) { return text != nullptr ? text : ""; }

struct Call : conify_call {
  PassContext& context;
  std::vector<Contour> result{};
  std::optional<Diagnostic> failure{};
  std::optional<double> new_advance{};
};

// A callback returns into C, so its first failure is kept for afterwards.
template <class Work>
void guarded(conify_call* given, Work work) noexcept {
  Call& call = *static_cast<Call*>(given);
  const auto outcome = attempt([&] {
    work(call);
    return Done{};
  });
  if (!outcome && !call.failure) call.failure = outcome.error();
}

conify_call callbacks() {
  conify_call call{};
  call.size = sizeof(conify_call);
  call.number = [](conify_call* self, const char* option, std::size_t index) {
    double value = std::nan("");
    guarded(self, [&](Call& c) {
      const PassOptions& options = c.context.options;
      if (options.has(text_of(option)) && index < options.numbers(option).size())
        value = options.numbers(option)[index];
    });
    return value;
  };
  call.text = [](conify_call* self, const char* option) {
    const char* value = nullptr;
    guarded(self, [&](Call& c) {
      if (c.context.options.has(text_of(option))) value = c.context.options.text(option).c_str();
    });
    return value;
  };
  call.emit = [](conify_call* self, const conify_segment* segment) {
    guarded(self,
            [&](Call& c) { append(c.result, segment != nullptr ? *segment : conify_segment{}); });
  };
  call.spend = [](conify_call* self, double distance) {
    static_cast<Call*>(self)->context.spent += distance;
  };
  call.warn = [](conify_call* self, const char* message) {
    guarded(self, [&](Call& c) { c.context.warnings.push_back(text_of(message)); });
  };
  call.fail = [](conify_call* self, const char* message) {
    guarded(self, [&](Call& /*call*/) { throw Error(Code::pass_failed, text_of(message)); });
    return 1;
  };
  call.set_advance = [](conify_call* self, double advance) {
    static_cast<Call*>(self)->new_advance = advance;
  };
  return call;
}

Outline run_c_pass(int (*run)(conify_call*), void* data, Outline outline, PassContext& context) {
  const std::vector<conify_segment> segments = to_c_segments(outline.contours);
  Call call{callbacks(), context};
  call.data = data;
  call.segments = segments.data();
  call.segment_count = segments.size();
  call.budget = context.budget;
  call.is_glyph = outline.glyph ? 1 : 0;
  call.italic_angle = outline.glyph ? outline.glyph->italic_angle : 0;
  call.advance = outline.glyph ? outline.glyph->advance : 0;
  const int status = run(&call);
  if (call.failure) throw Error(*call.failure);
  if (status != 0) throw Error(Code::pass_failed, fmt::format("it failed with status {}", status));
  outline.contours = std::move(call.result);
  if (call.new_advance) {
    if (!outline.glyph)
      throw Error(Code::pass_failed, "it sets an advance, but the outline is no glyph");
    outline.glyph->advance = *call.new_advance;
  }
  return outline;
}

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

Pass wrap_pass(const conify_pass& descriptor, std::shared_ptr<void> library) {
  Pass pass{.name = text_of(descriptor.name),
            .help = text_of(descriptor.help),
            .accepts = kinds_of(descriptor.accepts),
            .approximates = (descriptor.flags & CONIFY_APPROXIMATES) != 0,
            .reshapes = (descriptor.flags & CONIFY_KEEPS_FORM) == 0};
  if ((descriptor.flags & (CONIFY_FITS_QUADS | CONIFY_FITS_CUBICS)) != 0) {
    pass.role = Pass::Role::fits;
    pass.produces = kinds::quad | ((descriptor.flags & CONIFY_FITS_CUBICS) != 0 ? kinds::cubic : 0);
  }
  if (descriptor.option_count > 0 && descriptor.options == nullptr)
    throw Error(Code::bad_plugin, "a pass's options are missing");
  for (std::size_t i = 0; i < descriptor.option_count; ++i)
    pass.options.push_back(
        spec_of(element_of(descriptor.options, i, first_option_size, "an option")));
  if (descriptor.run != nullptr)
    pass.run = [run = descriptor.run, data = descriptor.data, library = std::move(library)](
                   Outline outline, PassContext& context) {
      return run_c_pass(run, data, std::move(outline), context);
    };
  return pass;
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
  if (pass.approximates) flags |= CONIFY_APPROXIMATES;
  if (!pass.reshapes) flags |= CONIFY_KEEPS_FORM;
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
  for (const auto& [bit, kind] : kind_bits) shown.accepts |= (pass.accepts & kind) != 0 ? bit : 0;
  shown.flags = flags_of(pass);
  return visit(user, &shown);
}

std::vector<Pass> wrap_passes(const conify_pass* descriptors, std::size_t count,
                              const std::shared_ptr<void>& library) {
  std::vector<Pass> passes;
  for (std::size_t i = 0; i < count; ++i)
    passes.push_back(wrap_pass(element_of(descriptors, i, first_pass_size, "a pass"), library));
  return passes;
}

}  // namespace CONIFY_NAMESPACE
