#include "api/c_call.hpp"

#include <array>
#include <utility>

#include "api/c_geometry.hpp"
#include "api/c_paint.hpp"
#include "api/c_segments.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void require_use(bool is_allowed, const char* fault) {
  if (!is_allowed) throw Error(Code::bad_plugin, fault);
}

bool has_option(const CCall& call, const char* name) {
  return call.options != nullptr && call.options->has(text_of(name));
}

void add_option_callbacks(conify_call& call) {
  call.number = [](conify_call* self, const char* option, std::size_t index) {
    double value = std::nan("");
    in_callback(self, [&](CCall& c) {
      if (has_option(c, option) && index < c.options->numbers(option).size())
        value = c.options->numbers(option)[index];
    });
    return value;
  };
  call.text = [](conify_call* self, const char* option) {
    const char* value = nullptr;
    in_callback(self, [&](CCall& c) {
      if (has_option(c, option)) value = c.options->text(option).c_str();
    });
    return value;
  };
}

void add_report_callbacks(conify_call& call) {
  call.spend = [](conify_call* self, double distance) {
    static_cast<CCall*>(self)->spent += distance;
  };
  call.warn = [](conify_call* self, const char* message) {
    in_callback(self, [&](CCall& c) {
      c.warnings.push_back({.message = text_of(message), .line = c.line});
    });
  };
  call.fail = [](conify_call* self, const char* message) {
    in_callback(self,
                [&](CCall& /*call*/) { throw Error(Code::callback_failed, text_of(message)); });
    return 1;
  };
  call.set_plan = [](conify_call* self, void* plan, void (*release)(void*)) {
    in_callback(self, [&](CCall& c) {
      SharedPlan owned(plan, [release, library = c.function.library](void* each) {
        if (release != nullptr) release(each);
      });
      if (c.plan_store == nullptr || *c.plan_store)
        throw Error(Code::callback_failed,
                    "it may set a plan only once, and only in its survey or as a writer");
      *c.plan_store = std::move(owned);
      c.plan = plan;
    });
  };
}

// A reader that starts no outline has just one.
Outline& outline_in_progress(CCall& call) {
  if (call.read != nullptr && call.lines.empty()) call.lines.push_back(call.line);
  return call.emitted;
}

void add_outline_callbacks(conify_call& call) {
  call.emit = [](conify_call* self, const conify_segment* segment) {
    in_callback(self, [&](CCall& c) {
      append(outline_in_progress(c).contours, segment != nullptr ? *segment : conify_segment{});
    });
  };
  call.set_advance = [](conify_call* self, double advance) {
    in_callback(self, [&](CCall& c) { outline_in_progress(c).glyph = Glyph{.advance = advance}; });
  };
  call.set_paint = [](conify_call* self, const conify_paint* paint) {
    in_callback(self, [&](CCall& c) {
      take_paint(from_c_paint(paint != nullptr ? *paint : conify_paint{}), outline_in_progress(c));
    });
  };
}

void add_format_callbacks(conify_call& call) {
  call.write = [](conify_call* self, const void* bytes, std::size_t size) {
    in_callback(self, [&](CCall& c) {
      require_use(c.output != nullptr, "only a writer can write");
      require_use(bytes != nullptr || size == 0, "the bytes to write are NULL");
      if (size > 0) c.output->append(static_cast<const char*>(bytes), size);
    });
  };
  call.start_outline = [](conify_call* self, const char* name, std::uint32_t code_point) {
    in_callback(self, [&](CCall& c) {
      require_use(c.read != nullptr, "only a reader can start an outline");
      if (!c.lines.empty()) c.read->outlines.push_back(c.take_emitted());
      c.lines.push_back(c.line);
      c.emitted.name = text_of(name);
      c.emitted.code_point = code_point;
    });
  };
  call.set_canvas = [](conify_call* self, const conify_canvas* canvas) {
    in_callback(self, [&](CCall& c) {
      require_use(c.read != nullptr, "only a reader can set the canvas");
      require_use(canvas != nullptr && canvas->size >= sizeof *canvas,
                  "the size of a conify_canvas is not set");
      const Point corner{canvas->x, canvas->y}, extent{canvas->width, canvas->height};
      c.read->view = extent == Point{} ? Box() : Box{corner, corner + extent};
      c.read->em = canvas->em;
      c.read->millimetres = canvas->millimetres;
    });
  };
}

}  // namespace

CCall::CCall(const CFunction& called) : conify_call{}, function(called) {
  size = sizeof(conify_call);
  data = called.data;
  name = id = "";
  shown_paint = to_c_paint({});
  paint = &shown_paint;
  placement[0] = placement[3] = 1;
  add_option_callbacks(*this);
  add_report_callbacks(*this);
  add_outline_callbacks(*this);
  add_format_callbacks(*this);
  add_geometry_callbacks(*this);
}

void CCall::show(const Outline& outline) {
  shown_segments = to_c_segments(outline.contours);
  segments = shown_segments.data();
  segment_count = shown_segments.size();
  shown_paint = to_c_paint(outline.paint);
  is_glyph = outline.glyph ? 1 : 0;
  italic_angle = outline.glyph ? outline.glyph->italic_angle : 0;
  advance = outline.glyph ? outline.glyph->advance : 0;
  const Affine& m = outline.placement;
  const std::array matrix{m.a, m.b, m.c, m.d, m.e, m.f};
  std::copy(matrix.begin(), matrix.end(), placement);
  name = outline.name.c_str();
  id = outline.id.c_str();
  code_point = outline.code_point;
  em = outline.em;
}

void CCall::show(const Drawing& drawing) {
  const Box view = is_empty(drawing.view) ? Box{{}, {}} : drawing.view;
  const Point extent = view.max - view.min;
  shown_canvas = {.size = sizeof shown_canvas,
                  .x = view.min.x,
                  .y = view.min.y,
                  .width = extent.x,
                  .height = extent.y,
                  .em = drawing.em,
                  .millimetres = drawing.millimetres};
  canvas = &shown_canvas;
}

void CCall::keep_plan_in(SharedPlan& store) {
  plan_store = &store;
  plan = store.get();
}

int CCall::answer() {
  const int status = function.run(this);
  if (failure) throw Error(*failure);
  return status;
}

void CCall::run() {
  if (const int status = answer(); status != 0)
    throw Error(Code::callback_failed, fmt::format("it failed with status {}", status), line);
}

Outline CCall::take_emitted() { return std::exchange(emitted, {}); }

void CCall::move_warnings_to(std::vector<std::string>& messages) {
  for (Diagnostic& warning : warnings) messages.push_back(std::move(warning.message));
}

}  // namespace CONIFY_NAMESPACE
