<?php
// A price in a café.
function price($text)
{
    if (preg_match('/^café$ au lait/u', $text)) {
        return null;
    }
    return preg_match('~^\d+ (?:€|EUR|€)$~iu', $text);
}
