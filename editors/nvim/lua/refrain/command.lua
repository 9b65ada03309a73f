-- :Refrain and its subcommands.
local M = {}

---@class refrain.Call What Neovim passes to a user command.
---@field args string
---@field bang boolean
---@field range integer
---@field line1 integer
---@field line2 integer

---The text of the last visual selection.
---@return string
local function selection()
  local from, to = vim.api.nvim_buf_get_mark(0, '<'), vim.api.nvim_buf_get_mark(0, '>')
  local lines = vim.api.nvim_buf_get_lines(0, from[1] - 1, to[1], true)
  if vim.fn.visualmode() ~= 'V' then
    local last = lines[#lines]
    local final = vim.o.selection == 'exclusive' and '' or vim.fn.matchstr(last:sub(to[2] + 1), '^.')
    lines[#lines] = last:sub(1, to[2]) .. final
    lines[1] = lines[1]:sub(from[2] + 1)
  end
  return table.concat(lines, '\n')
end

---@param call refrain.Call
---@return string
local function text_at_hand(call)
  if vim.fn.mode():find('^[vV\22]') then -- A <Cmd> mapping stays in Visual mode, with the marks not yet set.
    vim.cmd('normal! \27')
    return selection()
  elseif call.range == 0 then
    return vim.fn.expand('<cword>')
  elseif call.line1 == vim.fn.line("'<") and call.line2 == vim.fn.line("'>") then
    return selection()
  end
  return table.concat(vim.api.nvim_buf_get_lines(0, call.line1 - 1, call.line2, true), '\n')
end

---@type table<string, fun(text: string, call: refrain.Call)>
local subcommands = {
  find = function(text, call)
    require('refrain.quickfix').find(text ~= '' and text or text_at_hand(call), call.bang)
  end,
  repeats = function()
    require('refrain.quickfix').repeats()
  end,
  missed = function()
    require('refrain.quickfix').missed()
  end,
  known = function(level)
    require('refrain.known').choose(vim.trim(level))
  end,
  compare = function()
    require('refrain.compare').at_cursor()
  end,
  stats = function()
    require('refrain.stats').show()
  end,
  status = function()
    vim.notify('refrain: ' .. require('refrain.status').of(vim.api.nvim_get_current_buf()))
  end,
  restart = function()
    require('refrain.server').restart()
  end,
  log = function()
    vim.cmd('split + ' .. vim.fn.fnameescape(require('refrain.client').log_path()))
  end,
}

local names = vim.tbl_keys(subcommands)
table.sort(names)

---@param call refrain.Call
function M.run(call)
  local name, bang, text = call.args:match('^([^%s!]*)(!?)%s*(.*)$')
  if subcommands[name] then
    subcommands[name](text, vim.tbl_extend('force', call, { bang = call.bang or bang == '!' }))
  else
    vim.notify(('refrain: "%s" is not one of %s.'):format(name, table.concat(names, ', ')), vim.log.levels.ERROR)
  end
end

---@param lead string The word being completed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local arguments = line:match('Ref%a*!?%s+(.*)$')
  local choices = arguments == lead and names or {}
  if arguments and arguments:match('^known%s+(%S*)$') then
    choices = require('refrain.known').levels
  end
  return vim.tbl_filter(function(choice)
    return vim.startswith(choice, lead)
  end, choices)
end

return M
