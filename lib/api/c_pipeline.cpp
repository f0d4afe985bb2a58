// The C API: registries and pipelines.
#include "api/c_formats.hpp"
#include "api/c_handles.hpp"
#include "api/c_pass.hpp"

using namespace conify;
using namespace conify::c_api;

conify_status conify_registry_new(conify_registry** registry) {
  return create(registry, {}, CONIFY_FAILED, [] { return Registry(); });
}

conify_status conify_registry_load_plugin(conify_registry* registry, const char* path) {
  return guarded({registry, path}, CONIFY_FAILED,
                 [&] { registry->value.load_plugin(path).value(); });
}

conify_status conify_registry_add_pass(conify_registry* registry, const conify_pass* pass) {
  return guarded({registry, pass}, CONIFY_INVALID,
                 [&] { registry->value.add(wrap_pass(pass, 0, nullptr)).value(); });
}

conify_status conify_registry_add_reader(conify_registry* registry, const conify_reader* reader) {
  return guarded({registry, reader}, CONIFY_INVALID,
                 [&] { registry->value.add_reader(wrap_reader(reader, 0, nullptr)).value(); });
}

conify_status conify_registry_add_writer(conify_registry* registry, const conify_writer* writer) {
  return guarded({registry, writer}, CONIFY_INVALID,
                 [&] { registry->value.add_writer(wrap_writer(writer, 0, nullptr)).value(); });
}

conify_status conify_pipeline_new(const conify_registry* registry, const char* passes,
                                  conify_pipeline** pipeline) {
  return create(pipeline, {passes}, CONIFY_INVALID, [&] {
    return Pipeline::parse(passes, registry != nullptr ? registry->value : Registry()).value();
  });
}

conify_status conify_registry_walk(const conify_registry* registry,
                                   int (*visit)(void*, const conify_pass*), void* user) {
  return guarded({reinterpret_cast<const void*>(visit)}, CONIFY_FAILED, [&] {
    const Registry shown = registry != nullptr ? registry->value : Registry();
    for (const auto& pass : shown.passes())
      if (show_pass(*pass, visit, user) != 0) return;
  });
}

conify_status conify_pipeline_from_options(const conify_options* options,
                                           conify_pipeline** pipeline) {
  return create(pipeline, {}, CONIFY_INVALID, [&] {
    const Options chosen = options_of(nullptr, options);
    // The shortest curves are the writer's work.
    return conify_pipeline{
        chosen.write.shortest ? chosen.pipeline.without_fitting() : chosen.pipeline,
        idle_options_of(options, chosen, InputFormat::unknown)};
  });
}

conify_status conify_pipeline_append(conify_pipeline* pipeline, const conify_registry* registry,
                                     const char* pass, const conify_setting* settings,
                                     size_t count) {
  return guarded({pipeline, pass}, CONIFY_INVALID, [&] {
    std::vector<Setting> given;
    for (std::size_t i = 0; i < count; ++i) {
      if (settings == nullptr || settings[i].name == nullptr ||
          (settings[i].text == nullptr && settings[i].numbers == nullptr))
        throw Error(Code::invalid_argument, "a setting lacks its name or its value");
      const conify_setting& each = settings[i];
      if (each.text != nullptr) {
        given.push_back({each.name, each.text});
      } else {
        given.push_back({each.name, std::vector(each.numbers, each.numbers + each.count)});
      }
    }
    pipeline->value =
        pipeline->value.then(pass, given, registry != nullptr ? registry->value : Registry())
            .value();
  });
}

void conify_registry_free(conify_registry* registry) { delete registry; }
void conify_pipeline_free(conify_pipeline* pipeline) { delete pipeline; }
