-- Shows the server's diagnostics, except a doubled word that is still being typed:
-- on the way to "the theory" the text reads "the the".
local before = require('refrain.position').before
local unnamed = require('refrain.unnamed')

local M = {}

---@alias refrain.Position { line: integer, character: integer }

---@return refrain.Position? cursor if the user is typing in the buffer
local function typing_at(buffer)
  if buffer == vim.api.nvim_get_current_buf() and vim.api.nvim_get_mode().mode:find('^[iR]') then
    return vim.lsp.util.make_position_params(0, 'utf-16').position
  end
end

---Either word may be the unfinished one: "then" can be typed in front of "the".
---@param diagnostic table
---@param cursor refrain.Position
local function is_being_typed(diagnostic, cursor)
  local range = diagnostic.range
  return diagnostic.code == 'doubled-word' and before(range.start, cursor) and not before(range['end'], cursor)
end

---An answer to an older text may hold a double that the cursor has passed. A newer one always follows.
local function is_stale(result, buffer)
  return type(result.version) == 'number' and result.version < (vim.lsp.util.buf_versions[buffer] or 0)
end

---The user's handler for all servers, or else Neovim's.
local function show(result, context)
  vim.lsp.handlers['textDocument/publishDiagnostics'](nil, result, context)
end

---@type table<integer, { result: table, context: table }> By buffer, a list that was shown only in part.
local withheld = {}

local function release_when_cursor_moves(buffer)
  vim.api.nvim_create_autocmd({ 'CursorMovedI', 'ModeChanged', 'BufLeave' }, {
    group = vim.api.nvim_create_augroup('refrain_typing', { clear = true }),
    -- Scheduled, since the mode and the buffer are not yet the new ones.
    callback = vim.schedule_wrap(function()
      local held = withheld[buffer]
      if held and vim.api.nvim_buf_is_loaded(buffer) and vim.lsp.get_client_by_id(held.context.client_id) then
        M.publish(nil, held.result, held.context)
      end
    end),
  })
end

---Handles textDocument/publishDiagnostics.
---@param result { uri: string, version: integer?, diagnostics: table[] }
---@param context table
function M.publish(_, result, context)
  local buffer = unnamed.buffer_of(vim.lsp.get_client_by_id(context.client_id))
  if buffer then
    -- Files have their findings from the workspace's own server.
    if result.uri ~= unnamed.uri or not vim.lsp.buf_is_attached(buffer, context.client_id) then
      return
    end
  elseif result.uri == unnamed.uri then
    return -- Its client has gone.
  elseif vim.fn.bufloaded(vim.uri_to_fname(result.uri)) == 0 then
    return show(result, context)
  end
  buffer = buffer or vim.uri_to_bufnr(result.uri)
  if is_stale(result, buffer) then
    return
  end
  local cursor = typing_at(buffer)
  local shown = vim.tbl_filter(function(diagnostic)
    return not (cursor and is_being_typed(diagnostic, cursor))
  end, result.diagnostics)
  withheld[buffer] = #shown < #result.diagnostics and { result = result, context = context } or nil
  if withheld[buffer] then
    release_when_cursor_moves(buffer)
  end
  if result.uri == unnamed.uri then
    return unnamed.show(buffer, context.client_id, shown)
  end
  show(vim.tbl_extend('force', result, { diagnostics = shown }), context)
end

return M
