#include "api/c_call.hpp"

#include "api/c_paint.hpp"
#include "api/c_segments.hpp"
#include "outline/paint.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using SharedPlan = std::shared_ptr<void>;

struct Call : conify_call {
  const CFunction& function;
  PassContext& context;
  std::vector<Contour> result{};
  std::optional<Diagnostic> failure{};
  std::optional<double> new_advance{};
  Outline painted{};                  // has no contours, and collects the changes of paint
  SharedPlan* survey_plan = nullptr;  // where set_plan stores; null outside the survey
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
  call.set_paint = [](conify_call* self, const conify_paint* paint) {
    guarded(self, [&](Call& c) {
      take_paint(from_c_paint(paint != nullptr ? *paint : conify_paint{}), c.painted);
    });
  };
  call.set_plan = [](conify_call* self, void* plan, void (*release)(void*)) {
    guarded(self, [&](Call& c) {
      SharedPlan owned(plan, [release, library = c.function.library](void* each) {
        if (release != nullptr) release(each);
      });
      if (c.survey_plan == nullptr || *c.survey_plan)
        throw Error(Code::pass_failed, "it may set a plan only once, and only in its survey");
      *c.survey_plan = std::move(owned);
      c.plan = plan;
    });
  };
  return call;
}

// Throws if the pass fails.
void call_with(Call& call, const Outline& outline) {
  const std::vector<conify_segment> segments = to_c_segments(outline.contours);
  const conify_paint paint = to_c_paint(outline.paint);
  const Affine& m = outline.placement;
  call.data = call.function.data;
  call.segments = segments.data();
  call.segment_count = segments.size();
  call.budget = call.context.budget;
  call.is_glyph = outline.glyph ? 1 : 0;
  call.italic_angle = outline.glyph ? outline.glyph->italic_angle : 0;
  call.advance = outline.glyph ? outline.glyph->advance : 0;
  call.paint = &paint;
  const std::array placement{m.a, m.b, m.c, m.d, m.e, m.f};
  std::copy(placement.begin(), placement.end(), call.placement);
  call.index = call.context.index;
  const int status = call.function.run(&call);
  call.segments = nullptr;
  call.paint = nullptr;
  if (call.failure) throw Error(*call.failure);
  if (status != 0) throw Error(Code::pass_failed, fmt::format("it failed with status {}", status));
}

}  // namespace

Outline run_c_pass(const CFunction& function, Outline outline, PassContext& context) {
  Call call{callbacks(), function, context};
  if (context.survey != nullptr)
    call.plan = std::any_cast<const SharedPlan&>(*context.survey).get();
  call_with(call, outline);
  outline.contours = std::move(call.result);
  take_paint(call.painted.paint, outline);
  if (call.new_advance) {
    if (!outline.glyph)
      throw Error(Code::pass_failed, "it sets an advance, but the outline is no glyph");
    outline.glyph->advance = *call.new_advance;
  }
  return outline;
}

std::any survey_by_c_pass(const CFunction& function, const Drawing& drawing,
                          const PassOptions& options) {
  SharedPlan plan;
  for (std::size_t index = 0; index < drawing.outlines.size(); ++index) {
    PassContext context{.options = options, .index = index};
    Call call{callbacks(), function, context};
    call.is_survey = 1;
    call.count = drawing.outlines.size();
    call.plan = plan.get();
    call.survey_plan = &plan;
    call_with(call, drawing.outlines[index]);
  }
  return plan;
}

}  // namespace CONIFY_NAMESPACE
