/* Builds an instance in code, solves it, and prints what goes into each compartment. The numbers
 * before the comments are the fields' numbers in proto/hpso/v1. */
#include <hpso.h>
#include <stdio.h>

#include "mini_protobuf.h"

static Message with_id(const char* id) {
  Message message = {0};
  put_text(&message, 1, id);
  return message;
}

static void add_location(Message* instance, const char* id, double x, double y) {
  Message location = with_id(id);
  Message point = {0};
  put_double(&point, 1, x);
  put_double(&point, 2, y);
  put_message(&location, 2, &point);   /* Location.point */
  put_message(instance, 4, &location); /* Instance.locations */
}

static void add_customer(Message* instance, const char* id, const char* product, double tonnes) {
  Message customer = with_id(id);
  Message demand = with_id(product);
  put_double(&demand, 2, tonnes);      /* Demand.quantity */
  put_message(&customer, 3, &demand);  /* Customer.demands */
  put_message(instance, 7, &customer); /* Instance.customers */
}

static Message make_instance(void) {
  const Message portland = with_id("portland"), white = with_id("white"), plant = with_id("plant");
  Message instance = {0}, ship = with_id("ship"), hold = {0};
  put_message(&instance, 3, &portland); /* Instance.products */
  put_message(&instance, 3, &white);
  add_location(&instance, "plant", 0, 0);
  add_location(&instance, "north", 0, 30);
  add_location(&instance, "east", 40, 0);
  put_message(&instance, 6, &plant); /* Instance.depots */
  add_customer(&instance, "north", "portland", 900);
  add_customer(&instance, "east", "white", 400);
  put_double(&hold, 1, 500);                                /* Compartment.capacity */
  for (int i = 0; i < 3; ++i) put_message(&ship, 3, &hold); /* VehicleType.compartments */
  put_message(&instance, 8, &ship);                         /* Instance.vehicle_types */
  return instance;
}

static void print_stowage(View solution) {
  Value route, trip, load;
  printf("cost %g\n", get_value(solution, 2).number);
  while (next_value(&solution, 4, &route)) {     /* Solution.routes */
    while (next_value(&route.bytes, 3, &trip)) { /* Route.trips */
      puts("trip");
      while (next_value(&trip.bytes, 2, &load)) { /* Trip.loads */
        const View product = get_value(load.bytes, 2).bytes;
        printf("  compartment %d: %g t of %.*s\n", (int)get_value(load.bytes, 1).integer,
               get_value(load.bytes, 3).number, product.size, (const char*)product.data);
      }
    }
  }
}

static void print_errors(View diagnostics) {
  Value error;
  while (next_value(&diagnostics, 1, &error)) { /* Diagnostics.errors */
    const View path = get_value(error.bytes, 3).bytes, cause = get_value(error.bytes, 4).bytes;
    fprintf(stderr, "%.*s: %.*s\n", path.size, (const char*)path.data, cause.size,
            (const char*)cause.data);
  }
}

int main(void) {
  const Message instance = make_instance();
  hpso_buffer* result = NULL;
  const hpso_status status =
      hpso_solve(instance.data, instance.size, NULL, 0, NULL, NULL, NULL, &result);
  const View reply = {hpso_buffer_data(result), (int)hpso_buffer_size(result)};
  if (status == HPSO_OK) {
    print_stowage(reply);
  } else {
    print_errors(reply);
  }
  hpso_buffer_free(result);
  return status;
}
