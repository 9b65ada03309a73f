-- The buffer's counts and its plots of C(k), as text in a scratch window.
local server = require('refrain.server')

local M = {}

local plot_height = 6
local eighths = { [0] = ' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█' }

---@param value number
---@return string digits in groups of three
local function number(value)
  return (('%.0f'):format(value):reverse():gsub('%d%d%d', '%0,'):reverse():gsub('^,', ''))
end

---@param stats table What refrain.stats returns.
---@return number[] column of the table, in the order of `labels`
local function column(stats)
  local longest = type(stats.longestRepeat) == 'table' and stats.longestRepeat.length or 0
  return { stats.length, stats.complexity[2] or 0, stats.distinctFactors, stats.branchingFactors, stats.nodes, longest }
end

local labels = {
  'Length', 'Different ones, C(1)', 'Different factors, F', 'Branching factors', 'Suffix tree nodes', 'Longest repeat',
}

---@param complexity integer[] C(0) to C(K).
---@param unit string
---@return string[] lines with one bar for each k
local function plot(complexity, unit)
  local max = math.max(unpack(complexity))
  local lines = { '', ('C(k), the different factors of k %s'):format(unit) }
  for row = plot_height - 1, 0, -1 do
    local bars = vim.tbl_map(function(count)
      local height = math.ceil(count / max * plot_height * 8) - row * 8
      return eighths[math.max(0, math.min(8, height))]
    end, complexity)
    table.insert(lines, ('%10s │%s'):format(row == plot_height - 1 and number(max) or '', table.concat(bars)))
  end
  local axis = ''
  for k = 0, #complexity - 1, 8 do
    axis = axis .. ('%-8d'):format(k)
  end
  table.insert(lines, ('%10s  %s'):format('k', axis))
  return lines
end

---@return string[] lines
local function report(name, words, letters)
  local row = '%-22s%18s%18s'
  local lines = { name, '', row:format('', 'Words', 'Letters') }
  local in_words, in_letters = column(words), column(letters)
  for i, label in ipairs(labels) do
    table.insert(lines, row:format(label, number(in_words[i]), number(in_letters[i])))
  end
  local longest = words.longestRepeat
  if type(longest) == 'table' and longest.length > 0 then
    local text = longest.text:gsub('[%s%c]+', ' ')
    local start = vim.fn.strcharpart(text, 0, 56)
    vim.list_extend(lines, { '', ('%d times: %s%s'):format(longest.count, start, start == text and '' or '…') })
  end
  vim.list_extend(lines, plot(words.complexity, 'words'))
  return vim.list_extend(lines, plot(letters.complexity, 'letters'))
end

---@param lines string[]
local function open(lines)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.cmd(('botright vertical sbuffer %d | vertical resize 70'):format(buffer))
  vim.cmd('setlocal nomodifiable bufhidden=wipe nonumber norelativenumber nospell nolist nowrap filetype=refrain')
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer })
end

function M.show()
  local uri, name = vim.uri_from_bufnr(0), vim.fn.strtrans(vim.fn.expand('%:~:.'))
  server.execute('refrain.stats', { uri = uri, unit = 'words' }, function(words)
    server.execute('refrain.stats', { uri = uri, unit = 'letters' }, function(letters)
      open(report(name, words, letters))
    end)
  end)
end

return M
