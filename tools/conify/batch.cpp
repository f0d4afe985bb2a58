#include "batch.hpp"

#include <deque>

#include "api/formats.hpp"
#include "lambda/masters/axis.hpp"
#include "support/paths.hpp"
#include "system/output_file.hpp"
#include "system/threads.hpp"
#include "workers.hpp"

namespace cli {
namespace {

using conify::system::OutputFile;

conify::Summary convert_job(const Arguments& arguments, const Plan& plan, const FileJob& job,
                            conify::Options options, FileOutcome& outcome,
                            conify::Preview* preview) {
  const bool is_shown = preview != nullptr && format_of(options.write).writes_font();
  const Input& input = job.input;
  std::string bytes = content_of(input).value();
  const std::string original = arguments.in_place ? bytes : std::string();
  options.read.name = input.path;
  options.write.format = job.format;
  options.write.gzip = job.gzip;

  std::deque<OutputFile> files;
  if (plan.only_previews) {
    if (!is_shown) options.write.sink = [](std::string_view /*name*/, std::string_view /*part*/) {};
  } else if (job.format == conify::OutputFormat::svg_per_glyph) {
    options.write.sink = [&](std::string_view name, std::string_view content) {
      const std::string target = conify::paths::inside(job.target, name);
      if (const auto existing = identity_of(target); existing && plan.inputs.contains(*existing))
        throw conify::Error({"a glyph's file would replace this input", target});
      files.emplace_back(target).write(content);
      files.back().close();
    };
  } else if (!arguments.checks) {
    using Mode = OutputFile::Mode;
    files.emplace_back(job.target, arguments.in_place ? Mode::durable
                                   : plan.fresh       ? Mode::fresh
                                                      : Mode::plain);
    // What standard output has got cannot be taken back, so under --strict it waits.
    if (!arguments.in_place && !is_shown && !(arguments.strict && job.target.empty()))
      options.write.sink = [&](std::string_view /*name*/, std::string_view part) {
        files[0].write(part);
      };
  }

  conify::Conversion result = conify::convert(std::move(bytes), options).value();
  const bool is_refused = arguments.strict && !result.warnings.empty();
  if (is_shown && !is_refused)
    if (const auto shown = preview->show_font(result.output); !shown)
      result.notes.push_back({"the preview has no sliders: " + shown.error().message, input.path});
  for (const conify::Diagnostic& note : result.notes)
    if (!arguments.quiet) outcome.messages += message_line("note", note);
  outcome.messages += warning_lines(result.warnings);
  if (is_refused)
    throw conify::Error({"not written, because --strict allows no warning", input.path});
  if (plan.only_previews || (arguments.in_place && result.output == original))
    return result.summary;
  if (arguments.checks) {
    outcome.unsettled = input.path;
  } else if (!options.write.sink) {
    files[0].write(result.output);
  }
  for (OutputFile& file : files) file.commit();
  return result.summary;
}

}  // namespace

std::optional<conify::Preview> make_preview(const Arguments& arguments, const Plan& plan) {
  conify::Preview preview;
  const auto& axis = arguments.options.write.lambda_axis;
  conify::Options shown = arguments.options;
  if (axis) shown.pipeline = at_end_of_axis(shown.pipeline, *axis);
  shown.write.shortest = writes_shortest(arguments);
  bool any = false;
  // An input that fails here fails in the batch too, which reports it.
  for (const FileJob& job : plan.jobs) {
    const auto bytes = content_of(job.input);
    if (!bytes) continue;
    conify::ReadOptions options = arguments.options.read;
    options.name = job.input.relative;
    const auto document = conify::Document::read(*bytes, options);
    if (document && preview.add_converted(*document, shown)) any = true;
  }
  return any ? std::optional(std::move(preview)) : std::nullopt;
}

FileOutcome run_job(const Arguments& arguments, const Plan& plan, const FileJob& job,
                    const conify::Options& options, conify::Preview* preview) {
  FileOutcome outcome;
  try {
    outcome.summary = convert_job(arguments, plan, job, options, outcome, preview);
  } catch (const conify::Error& error) {
    outcome.messages += message_line("error", error.diagnostic());
  } catch (const std::exception& error) {
    outcome.messages += message_line("error", {error.what(), job.input.path});
  }
  return outcome;
}

void run_batch(const Arguments& arguments, const Plan& plan, Report& report,
               std::optional<conify::Preview>& preview) {
  if constexpr (has_workers) {
    if (!preview && run_in_workers(arguments, plan, report)) return;
  }
  const std::size_t count = plan.jobs.size();
  const auto workers =
      static_cast<unsigned>(std::clamp<std::size_t>(count, 1, arguments.options.threads));
  conify::Options options = arguments.options;
  options.threads = options.threads / workers;
  options.progress = [&](std::size_t done, std::size_t total) { report.progress(done, total); };

  conify::system::parallel_for(count, workers, 1, [&](std::size_t i) {
    report.add(i, run_job(arguments, plan, plan.jobs[i], options,
                          i == 0 && preview ? &*preview : nullptr));
  });
}

}  // namespace cli
