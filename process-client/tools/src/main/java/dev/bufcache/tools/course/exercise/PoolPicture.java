package dev.bufcache.tools.course.exercise;

import dev.bufcache.commands.output.JsonOutput;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.narration.Drawing;
import dev.bufcache.common.narration.ProcessNames;
import dev.bufcache.tools.showing.output.Html;
import dev.bufcache.tools.showing.output.Passage;
import dev.bufcache.tools.showing.viewer.PageMessages;
import java.util.List;

/** A pool, drawn as the narration draws it on a terminal, and as the page does on a sheet. */
record PoolPicture(ProcessNames names, Report.Snapshot pool) implements Passage {
    @Override
    public List<String> lines() {
        return Drawing.of(new PoolCopy(pool), names).stream()
                .map(line -> "  | " + line)
                .toList();
    }

    /** The sheet's script puts its drawing in place of the text. */
    @Override
    public String html() {
        String data = JsonOutput.text(json -> {
            json.writeNumberField("queues", pool.setup().queues());
            Json.snapshot(pool, json);
            PageMessages.names(pool.processes().stream().map(ProcessState::pid).toList(), names, json);
        });
        return "<figure data-pool=\"" + Html.escape(data) + "\">" + textInHtml() + "</figure>";
    }

    String textInHtml() {
        return "<pre>" + Html.escape(String.join("\n", Drawing.of(new PoolCopy(pool), names))) + "</pre>";
    }
}
