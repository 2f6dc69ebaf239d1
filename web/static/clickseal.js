// The browser helper. Neither function throws, or changes where the browser goes.
(function () {
  "use strict";

  var PAGE_PARAMETERS = [
    "retailer", "product_id", "placement", "destination_domain",
    "search_query", "result_rank", "results_count", "offer_id", "listing_id",
    "caliber", "category", "price_total", "price_per_round", "in_stock",
  ];

  function fromLink(outUrl) {
    var found = {};
    try {
      var query = new URL(outUrl, window.location.href).searchParams;
      found.retailer = query.get("rid");
      found.product_id = query.get("pid");
      found.placement = query.get("pl");
      found.destination_domain = new URL(query.get("u")).hostname;
    } catch (error) {
      // What could be read is still worth sending.
    }
    return found;
  }

  function isSet(value) {
    return value !== undefined && value !== null && value !== "";
  }

  // Sends retailer_click from the page, with what only the page knows. The service sends an event
  // of that name too: pass {eventName} to give this one another, or a click is counted twice.
  // trackRetailerClick(link or its URL, details?, options?), or ({out_url, ...details}, options?).
  function trackRetailerClick(link, details, options) {
    try {
      if (typeof window === "undefined" || typeof window.gtag !== "function") return;
      if (link && typeof link === "object" && !link.href) {
        return trackRetailerClick(link.out_url || "", link, details);
      }
      var known = fromLink(link && link.href ? link.href : link);
      var parameters = {};
      PAGE_PARAMETERS.forEach(function (name) {
        var value = details && isSet(details[name]) ? details[name] : known[name];
        if (isSet(value)) parameters[name] = typeof value === "string" ? value.slice(0, 100) : value;
      });
      window.gtag("event", (options && options.eventName) || "retailer_click", parameters);
    } catch (error) {
      // Analytics must not break a link.
    }
  }

  // Spends a single-use link, given as a URL or an element, and stays on the page. Resolves to
  // whether the click was taken: false if the link is used, expired, invalid or out of reach.
  async function trackSignedClick(link) {
    try {
      var options = { method: "POST", keepalive: true, redirect: "error" };
      var answer = await fetch(link.href || link, options);
      return (await answer.json()).success === true;
    } catch (error) {
      return false;
    }
  }

  globalThis.trackSignedClick = trackSignedClick;
  globalThis.trackRetailerClick = trackRetailerClick;
})();
