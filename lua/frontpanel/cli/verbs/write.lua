local core = require("frontpanel.core")
local writer = require("frontpanel.cli.writer")

local MOST_LINE, MOST_ROWS = 1000, 4

---The display is taken anew for each batch of lines, so that other calls get their turns.
local function follow_input()
  local panel, unfinished = writer.new(), ""
  repeat
    local input, lines = core.read_input(), {}
    local ended = input == ""
    if ended and unfinished ~= "" then
      input = "\n"
    end
    for piece, line_end in input:gmatch("([^\n]*)(\n?)") do
      unfinished = (unfinished .. piece):sub(1, MOST_LINE)
      if line_end ~= "" then
        lines[#lines + 1], unfinished = unfinished, ""
      end
    end
    if #lines > 0 then
      -- Earlier ones would scroll away at once.
      local text = table.concat(lines, "\n", math.max(#lines - MOST_ROWS + 1, 1))
      panel:perform("write", { text .. "\n" })
    end
  until ended
end

---@type frontpanel.Verb
return {
  arguments = { "text" },
  usage = "write [TEXT]",
  summary = "add text below, scrolling; with none or -, follow standard input",
  run = function(command)
    local text = command.words[1]
    if not text or text == "-" and not command.literal then
      follow_input()
    else
      writer.run(command)
    end
  end,
}
